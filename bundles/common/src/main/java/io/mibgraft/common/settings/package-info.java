/** Reads settings as people save them, and as the launcher overrides them. */
@NullMarked
package io.mibgraft.common.settings;

import org.jspecify.annotations.NullMarked;
