package io.mibgraft.jmx.internal.rmi;

import java.rmi.server.ObjID;

/**
 * Where a remote object is, as its stub says.
 *
 * @param tls whether the stub asks for the JDK's TLS sockets
 */
record RemoteReference(String host, int port, ObjID id, boolean tls) {}
