/** Serves declared scalars and tables through the raw {@link io.mibgraft.api.Subtree} interface. */
@NullMarked
package io.mibgraft.api.internal;

import org.jspecify.annotations.NullMarked;
