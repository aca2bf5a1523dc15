/** Facts about the host. */
@NullMarked
package io.mibgraft.common.host;

import org.jspecify.annotations.NullMarked;
