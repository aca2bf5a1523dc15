/** The directives of the host's objects. */
@NullMarked
package io.mibgraft.host.internal.settings;

import org.jspecify.annotations.NullMarked;
