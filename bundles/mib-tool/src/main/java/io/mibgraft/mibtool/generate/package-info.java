/** Writes Maven projects that build into providers, from a MIB module or from nothing. */
@NullMarked
package io.mibgraft.mibtool.generate;

import org.jspecify.annotations.NullMarked;
