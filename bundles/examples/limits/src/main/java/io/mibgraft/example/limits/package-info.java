/** Writable objects: a setter, a check, and a transaction. */
@NullMarked
package io.mibgraft.example.limits;

import org.jspecify.annotations.NullMarked;
