/** Runs the rules of all files, and connects them to Karaf. */
@NullMarked
package io.mibgraft.alarms.internal;

import org.jspecify.annotations.NullMarked;
