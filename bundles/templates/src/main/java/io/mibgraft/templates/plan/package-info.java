/** Decides what to poll of a module, and what each value means. All formats are written from this. */
@NullMarked
package io.mibgraft.templates.plan;

import org.jspecify.annotations.NullMarked;
