/** Scalars and a table over plain Java values. */
@NullMarked
package io.mibgraft.example.queues;

import org.jspecify.annotations.NullMarked;
