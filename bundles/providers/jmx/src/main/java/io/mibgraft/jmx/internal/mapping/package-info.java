/** Turns the objects of one mapping file into a module, as the MBeans come and go. */
@NullMarked
package io.mibgraft.jmx.internal.mapping;

import org.jspecify.annotations.NullMarked;
