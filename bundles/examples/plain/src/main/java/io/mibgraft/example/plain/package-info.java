/** Mibgraft in an application without OSGi. */
@NullMarked
package io.mibgraft.example.plain;

import org.jspecify.annotations.NullMarked;
