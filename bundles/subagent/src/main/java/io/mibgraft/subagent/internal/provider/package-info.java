/** What each provider holds in the session: its regions, indexes and capabilities, and its Agent. */
@NullMarked
package io.mibgraft.subagent.internal.provider;

import org.jspecify.annotations.NullMarked;
