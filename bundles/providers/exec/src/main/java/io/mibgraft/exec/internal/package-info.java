/** Keeps the scripts that are served in step with the master's directives. */
@NullMarked
package io.mibgraft.exec.internal;

import org.jspecify.annotations.NullMarked;
