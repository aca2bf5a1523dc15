/** Checks the lines of a log. */
@NullMarked
package io.mibgraft.alarms.internal.logs;

import org.jspecify.annotations.NullMarked;
