/** Turns the presets on for this JVM. */
@NullMarked
package io.mibgraft.presets.internal;

import org.jspecify.annotations.NullMarked;
