/** What the OSGi components have in common. */
@NullMarked
package io.mibgraft.common.osgi;

import org.jspecify.annotations.NullMarked;
