/** Publishes the names of the MIB files that the settings load. */
@NullMarked
package io.mibgraft.mib.internal;

import org.jspecify.annotations.NullMarked;
