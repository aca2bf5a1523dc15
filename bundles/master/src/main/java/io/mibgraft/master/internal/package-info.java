/** The master's life: its settings, its configuration files, and the parts that they start. */
@NullMarked
package io.mibgraft.master.internal;

import org.jspecify.annotations.NullMarked;
