/** Mibgraft as a library, for a JVM without OSGi. Start at {@link io.mibgraft.embedded.Mibgraft}. */
@NullMarked
package io.mibgraft.embedded;

import org.jspecify.annotations.NullMarked;
