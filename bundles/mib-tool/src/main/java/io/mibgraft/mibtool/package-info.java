/** The commands of {@code bin/mibgraft-mib}. */
@NullMarked
package io.mibgraft.mibtool;

import org.jspecify.annotations.NullMarked;
