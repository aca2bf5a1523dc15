/** The mapping files that come with Mibgraft, and their settings. */
@NullMarked
package io.mibgraft.jmx.internal.presets;

import org.jspecify.annotations.NullMarked;
