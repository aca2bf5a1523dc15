/** A JMX client that speaks RMI's wire protocol itself. The JDK's client has no deadline or deserialization filter for one
 * connection, only JVM-wide ones. It also connects to whatever host a server names, and starts an hourly full collection. */
@NullMarked
package io.mibgraft.jmx.internal.rmi;

import org.jspecify.annotations.NullMarked;
