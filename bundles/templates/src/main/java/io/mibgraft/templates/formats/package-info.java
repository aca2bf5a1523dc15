/** One writer for each monitoring system. */
@NullMarked
package io.mibgraft.templates.formats;

import org.jspecify.annotations.NullMarked;
