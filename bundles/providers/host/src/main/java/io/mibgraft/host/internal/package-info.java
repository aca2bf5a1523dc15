/** Serves the host's objects while the embedded master has nobody else for them. */
@NullMarked
package io.mibgraft.host.internal;

import org.jspecify.annotations.NullMarked;
