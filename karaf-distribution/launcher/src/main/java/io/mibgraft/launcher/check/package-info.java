/** Checks the configuration with the bundles' own code, without Karaf. */
@NullMarked
package io.mibgraft.launcher.check;

import org.jspecify.annotations.NullMarked;
