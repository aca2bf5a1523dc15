/** Turns what scripts print into SNMP objects, and requests into what scripts read. */
@NullMarked
package io.mibgraft.exec.internal.mib;

import org.jspecify.annotations.NullMarked;
