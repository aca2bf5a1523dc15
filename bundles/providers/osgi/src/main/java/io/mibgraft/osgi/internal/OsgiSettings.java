package io.mibgraft.osgi.internal;

import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.smi.Oid;
import java.util.Map;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * What {@code etc/io.mibgraft.osgi.cfg} says.
 *
 * @param root the module's own OID
 */
public record OsgiSettings(Oid root, boolean allowControl) {
    public static final String PID = "io.mibgraft.osgi";

    @ObjectClassDefinition(name = "Mibgraft OSGi MIB")
    public @interface OsgiConfig {
        @AttributeDefinition(description = "The OID under which the module has the arc 1.")
        String root() default "1.3.6.1.4.1.8072.9999.9999";

        @AttributeDefinition(description = "Whether a SET of osgiBundleState may start and stop bundles.")
        boolean allowControl() default false;
    }

    /** Throws {@link IllegalArgumentException} with the key and the cause. */
    public static OsgiSettings of(Map<String, ?> properties) {
        SettingsFile file = new SettingsFile(PID, OsgiConfig.class, properties);
        return new OsgiSettings(
                file.get("root", value -> Oid.parse(value).append(1).requireEncodable()), file.flag("allowControl"));
    }
}
