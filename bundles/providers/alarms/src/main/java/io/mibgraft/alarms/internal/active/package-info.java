/** The active alarms, and what managers get of them. */
@NullMarked
package io.mibgraft.alarms.internal.active;

import org.jspecify.annotations.NullMarked;
