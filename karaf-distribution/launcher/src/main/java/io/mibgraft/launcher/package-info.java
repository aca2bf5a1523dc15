/** What {@code bin/mibgraft} runs: reads snmpd's options, and starts Karaf with them. */
@NullMarked
package io.mibgraft.launcher;

import org.jspecify.annotations.NullMarked;
