/** Reads the directives that name scripts. Nothing here starts one. */
@NullMarked
package io.mibgraft.exec.internal.lines;

import org.jspecify.annotations.NullMarked;
