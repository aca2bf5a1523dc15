/** SNMPv3 users, the engine's identity and certificates. Each is a service that compiles directives into an immutable table. */
@Export(attribute = {"mibgraft=internal", "mandatory:=mibgraft", "x-internal:=true"})
@Version("1.1.0")
@NullMarked
package io.mibgraft.security;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
