/** Answers the master's requests from the providers. All state lives on the strand; provider code runs on workers. */
@NullMarked
package io.mibgraft.subagent.internal.serving;

import org.jspecify.annotations.NullMarked;
