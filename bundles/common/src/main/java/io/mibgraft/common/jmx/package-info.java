/** Shows a runtime view as an MBean. */
@NullMarked
package io.mibgraft.common.jmx;

import org.jspecify.annotations.NullMarked;
