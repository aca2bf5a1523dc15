/** Checks conditions on the objects that this JVM serves. */
@NullMarked
package io.mibgraft.alarms.internal.values;

import org.jspecify.annotations.NullMarked;
