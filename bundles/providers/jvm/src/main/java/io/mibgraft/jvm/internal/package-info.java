/** Publishes this JVM's objects in Karaf. */
@NullMarked
package io.mibgraft.jvm.internal;

import org.jspecify.annotations.NullMarked;
