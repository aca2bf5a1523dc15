/** JVM-MANAGEMENT-MIB (JSR 163), with a class for each of its larger groups. */
@NullMarked
package io.mibgraft.jvm.mib;

import org.jspecify.annotations.NullMarked;
