/** MIBGRAFT-OSGI-MIB: the container, and the AgentX session's own counters. */
@NullMarked
package io.mibgraft.osgi.internal;

import org.jspecify.annotations.NullMarked;
