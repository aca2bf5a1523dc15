/** The SNMP data model (RFC 2578): names, values, and the syntaxes that tie values to Java types. */
@Export
@Version("1.1.0")
@NullMarked
package io.mibgraft.smi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
