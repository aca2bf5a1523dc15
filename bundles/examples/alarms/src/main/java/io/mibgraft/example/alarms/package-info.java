/** Declared and ad hoc notifications. */
@NullMarked
package io.mibgraft.example.alarms;

import org.jspecify.annotations.NullMarked;
