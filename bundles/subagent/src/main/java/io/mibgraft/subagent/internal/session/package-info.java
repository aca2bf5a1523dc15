/** The subagent's side of the AgentX session: staying connected, and keeping the master's state as desired. */
@NullMarked
package io.mibgraft.subagent.internal.session;

import org.jspecify.annotations.NullMarked;
