/** A table whose rows managers create, and one that augments it. */
@NullMarked
package io.mibgraft.example.targets;

import org.jspecify.annotations.NullMarked;
