/** Keeps secrets out of what managers can read. */
@NullMarked
package io.mibgraft.common.secrets;

import org.jspecify.annotations.NullMarked;
