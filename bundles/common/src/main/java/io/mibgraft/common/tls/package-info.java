/** Reads keys and certificates, and checks a peer's. */
@NullMarked
package io.mibgraft.common.tls;

import org.jspecify.annotations.NullMarked;
