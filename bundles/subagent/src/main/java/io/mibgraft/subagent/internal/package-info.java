/** The whiteboard, its settings, and the subagent that joins the session to the providers. */
@NullMarked
package io.mibgraft.subagent.internal;

import org.jspecify.annotations.NullMarked;
