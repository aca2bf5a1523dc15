/** The objects that the master serves itself. */
@NullMarked
package io.mibgraft.master.internal.mib;

import org.jspecify.annotations.NullMarked;
