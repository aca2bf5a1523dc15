/** What the bundle of the presets needs of the mappings. */
@Export(attribute = {"mibgraft=internal", "mandatory:=mibgraft", "x-internal:=true"})
@Version("1.1.0")
@NullMarked
package io.mibgraft.jmx;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
