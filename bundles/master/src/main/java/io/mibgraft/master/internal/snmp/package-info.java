/** The SNMP side: sockets, messages through SNMP4J, access checks, and notifications to sinks. */
@NullMarked
package io.mibgraft.master.internal.snmp;

import org.jspecify.annotations.NullMarked;
