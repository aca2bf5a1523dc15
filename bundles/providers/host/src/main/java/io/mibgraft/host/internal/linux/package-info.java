/** Reads the figures of a Linux host. What cannot be read is null, and never 0. */
@NullMarked
package io.mibgraft.host.internal.linux;

import org.jspecify.annotations.NullMarked;
