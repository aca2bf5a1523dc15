/** Attaches the agent to a running JVM, and asks it how it fares. */
@NullMarked
package io.mibgraft.javaagent.attach;

import org.jspecify.annotations.NullMarked;
