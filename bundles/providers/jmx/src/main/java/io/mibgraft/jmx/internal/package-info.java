/** Turns each {@code etc/io.mibgraft.jmx-NAME.cfg} into a provider. */
@NullMarked
package io.mibgraft.jmx.internal;

import org.jspecify.annotations.NullMarked;
