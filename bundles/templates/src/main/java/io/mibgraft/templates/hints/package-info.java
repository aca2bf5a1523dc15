/** Reads the side file that says about a module what its MIB file cannot. */
@NullMarked
package io.mibgraft.templates.hints;

import org.jspecify.annotations.NullMarked;
