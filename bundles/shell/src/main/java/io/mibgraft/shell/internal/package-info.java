/** The {@code agentx:} commands, one to a class, on the runtime view. */
@NullMarked
package io.mibgraft.shell.internal;

import org.jspecify.annotations.NullMarked;
