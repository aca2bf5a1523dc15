/** What Mibgraft's own bundles need beyond the API to serve a module. */
@Export(attribute = {"mibgraft=internal", "mandatory:=mibgraft", "x-internal:=true"})
@Version("1.1.0")
@NullMarked
package io.mibgraft.api.serving;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
