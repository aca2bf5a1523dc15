/** The socket through which {@code bin/mibgraft-ctl} runs a command on the daemon. */
@NullMarked
package io.mibgraft.shell.control;

import org.jspecify.annotations.NullMarked;
