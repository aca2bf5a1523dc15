/** Makes table indexes of names that others have chosen. */
@NullMarked
package io.mibgraft.common.index;

import org.jspecify.annotations.NullMarked;
