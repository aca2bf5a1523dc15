/** Runs scripts under a deadline and an output limit, and ends all that they start. */
@NullMarked
package io.mibgraft.exec.internal.process;

import org.jspecify.annotations.NullMarked;
