/** The master's part of RFC 2741 §7.1: sessions, and the regions, indexes and capabilities that they hold. */
@NullMarked
package io.mibgraft.master.internal.agentx;

import org.jspecify.annotations.NullMarked;
