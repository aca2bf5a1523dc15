/** Starts the engine by the agent's options, without disturbing the application. */
@NullMarked
package io.mibgraft.javaagent.engine;

import org.jspecify.annotations.NullMarked;
