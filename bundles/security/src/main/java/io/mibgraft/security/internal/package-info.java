/** The OSGi components of the security services. */
@NullMarked
package io.mibgraft.security.internal;

import org.jspecify.annotations.NullMarked;
