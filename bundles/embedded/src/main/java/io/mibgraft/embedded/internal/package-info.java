/** Joins the engine's parts without a container, for the library and the Java agent. It is no API. */
@NullMarked
package io.mibgraft.embedded.internal;

import org.jspecify.annotations.NullMarked;
