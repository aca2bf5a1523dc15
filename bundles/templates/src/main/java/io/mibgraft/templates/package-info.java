/** Writes templates for monitoring systems. Start at {@link io.mibgraft.templates.Templates}. */
@Export(attribute = {"mibgraft=internal", "mandatory:=mibgraft", "x-internal:=true"})
@Version("1.1.0")
@NullMarked
package io.mibgraft.templates;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
