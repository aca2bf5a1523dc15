/** The master's part of RFC 2741 §7.2: turns one SNMP request into AgentX requests, and their answers into one response. */
@NullMarked
package io.mibgraft.master.internal.dispatch;

import org.jspecify.annotations.NullMarked;
