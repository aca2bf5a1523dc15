/** A view of the running subagent and master, as services and as MBeans under {@code io.mibgraft}. */
@Export
@Version("1.1.0")
@NullMarked
package io.mibgraft.api.runtime;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
