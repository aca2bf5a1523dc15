/** The settings and the ACL file of the JDK's former SNMP agent. */
@NullMarked
package io.mibgraft.javaagent.legacy;

import org.jspecify.annotations.NullMarked;
