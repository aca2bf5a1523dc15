/** Other JVMs on this host. */
@NullMarked
package io.mibgraft.common.process;

import org.jspecify.annotations.NullMarked;
