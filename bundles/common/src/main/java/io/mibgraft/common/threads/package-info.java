/** Makes threads. */
@NullMarked
package io.mibgraft.common.threads;

import org.jspecify.annotations.NullMarked;
