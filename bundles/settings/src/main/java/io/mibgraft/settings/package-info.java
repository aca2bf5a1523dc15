/** Reads a Config Admin file as people save it. The build copies this package into each bundle that uses it. */
@NullMarked
package io.mibgraft.settings;

import org.jspecify.annotations.NullMarked;
