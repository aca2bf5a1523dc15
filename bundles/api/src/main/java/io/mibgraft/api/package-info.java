/** What a provider's author uses. Start at {@link io.mibgraft.api.MibProvider}. */
@Export
@Version("1.1.0")
@NullMarked
package io.mibgraft.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
