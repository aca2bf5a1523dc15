/** The rules as their files state them. */
@NullMarked
package io.mibgraft.alarms.internal.rules;

import org.jspecify.annotations.NullMarked;
