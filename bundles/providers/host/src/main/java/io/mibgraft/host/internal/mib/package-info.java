/** The objects, with snmpd's indexes, types, units and row names. */
@NullMarked
package io.mibgraft.host.internal.mib;

import org.jspecify.annotations.NullMarked;
