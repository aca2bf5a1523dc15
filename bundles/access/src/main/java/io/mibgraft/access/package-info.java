/** Who may read or write what: communities, groups and views. Each part compiles directives into an immutable table. */
@Export(attribute = {"mibgraft=internal", "mandatory:=mibgraft", "x-internal:=true"})
@Version("1.1.0")
@NullMarked
package io.mibgraft.access;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
