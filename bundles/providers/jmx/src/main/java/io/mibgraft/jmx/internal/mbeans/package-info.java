/** Reads the MBeans of one JVM. */
@NullMarked
package io.mibgraft.jmx.internal.mbeans;

import org.jspecify.annotations.NullMarked;
