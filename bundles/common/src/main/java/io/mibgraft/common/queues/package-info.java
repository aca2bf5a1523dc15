/** Bounds the queues of notifications. */
@NullMarked
package io.mibgraft.common.queues;

import org.jspecify.annotations.NullMarked;
