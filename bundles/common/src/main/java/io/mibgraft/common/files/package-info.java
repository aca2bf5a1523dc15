/** Reads users' files: their encodings, their changes, and why one cannot be read. */
@NullMarked
package io.mibgraft.common.files;

import org.jspecify.annotations.NullMarked;
