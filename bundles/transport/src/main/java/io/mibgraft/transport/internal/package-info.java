/** The Unix socket and TCP transports, on Netty. */
@NullMarked
package io.mibgraft.transport.internal;

import org.jspecify.annotations.NullMarked;
