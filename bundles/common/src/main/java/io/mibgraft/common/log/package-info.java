/** Keeps the log readable, and safe from what peers send. */
@NullMarked
package io.mibgraft.common.log;

import org.jspecify.annotations.NullMarked;
