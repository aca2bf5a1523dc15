/** Serves {@code .snmprec} files and saved {@code snmpwalk} output from a folder. */
@NullMarked
package io.mibgraft.recording.internal;

import org.jspecify.annotations.NullMarked;
