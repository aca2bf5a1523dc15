/** One row of a table that several JVMs share, under an allocated index. */
@NullMarked
package io.mibgraft.example.nodes;

import org.jspecify.annotations.NullMarked;
