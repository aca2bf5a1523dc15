/** Other JVMs: their connections, their states, and their standard MIB. */
@NullMarked
package io.mibgraft.jmx.internal.remote;

import org.jspecify.annotations.NullMarked;
