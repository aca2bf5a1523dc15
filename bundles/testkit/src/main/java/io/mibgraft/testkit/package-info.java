/** Unit-tests a provider without Karaf or snmpd. Start at {@link io.mibgraft.testkit.MibTester}. */
@Export
@Version("1.0.0")
@NullMarked
package io.mibgraft.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
