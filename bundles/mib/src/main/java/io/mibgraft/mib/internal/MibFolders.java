package io.mibgraft.mib.internal;

import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.mib.read.MibFault;
import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.mib.read.Type;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link MibNames} of the folders and modules that the settings name. Nothing is read until a name is wanted. */
public class MibFolders implements MibNames {
    /** The keys of {@code etc/io.mibgraft.mib.cfg}. */
    @ObjectClassDefinition(name = "Mibgraft MIB files")
    public @interface MibFoldersConfig {
        @AttributeDefinition(
                description = "The folders of MIB files, with colons between; a leading + keeps mibs among them.")
        String directories() default "+";

        @AttributeDefinition(description = "The modules or files to load, with colons between, or ALL.")
        String modules() default "ALL";
    }

    public static final String PID = "io.mibgraft.mib";
    private static final Logger LOG = LoggerFactory.getLogger(MibFolders.class);
    private static final int FAULTS_LOGGED = 10;

    private final Path base;
    private final Path home;
    private List<Path> directories = List.of();
    private List<Path> hostsFolders = List.of();
    private List<String> modules = List.of();
    private List<Long> stamps = List.of();
    private @Nullable Dictionary loaded;

    /** Relative folders are under {@code base}, and the folder {@code mibs} is in {@code home}. */
    public MibFolders(Path base, Path home) {
        this.base = base;
        this.home = home;
    }

    public synchronized void configure(Map<String, ?> properties) {
        try {
            SettingsFile file = new SettingsFile(PID, MibFoldersConfig.class, properties);

            String folders = file.text("directories");
            directories = Stream.concat(
                            MibLibrary.pathOf(folders.replaceFirst("^\\+", "")).stream()
                                    .map(base::resolve),
                            Stream.of(home.resolve("mibs"))
                                    .filter(own -> folders.startsWith("+") && Files.isDirectory(own)))
                    .toList();
            modules = Arrays.stream(
                            file.text("modules").replaceFirst("^\\+", "").split("[:,]", -1))
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
            hostsFolders = folders.startsWith("+") ? hostsFolders() : List.of();
            loaded = null;
            if (!folders.equals("+") || !modules.equals(List.of("ALL"))) {
                dictionary(); // so that a fault in what the user has named shows at once
            }
        } catch (IllegalArgumentException e) {
            LOG.error("etc/{}.cfg is not applied, and nothing changes: {}", PID, e.getMessage());
        }
    }

    /** Returns where Net-SNMP looks for modules: MIBDIRS, and unless that replaces them, its usual folders. */
    private static List<Path> hostsFolders() {
        String chosen = Objects.toString(System.getenv("MIBDIRS"), "+");
        String usual = String.join(
                File.pathSeparator,
                System.getProperty("user.home") + "/.snmp/mibs",
                "/usr/share/snmp/mibs",
                "/usr/share/snmp/mibs/iana",
                "/usr/share/snmp/mibs/ietf");
        return MibLibrary.pathOf(chosen.matches("[+-].*") ? chosen.substring(1) + File.pathSeparator + usual : chosen)
                .stream()
                .filter(Files::isDirectory)
                .toList();
    }

    private Dictionary dictionary() {
        if (loaded == null) {
            stamps = stamps();
            MibLibrary library = new MibLibrary(directories);
            MibLibrary.ReadResult result = library.read(modules).forOidsAlone();
            List<MibFault> errors =
                    result.faults().stream().filter(MibFault::isError).toList();
            errors.stream().limit(FAULTS_LOGGED).forEach(fault -> LOG.warn("{}", fault));
            if (errors.size() > FAULTS_LOGGED) {
                LOG.warn(
                        "The MIB files have {} more errors; mibgraft-mib check lists them",
                        errors.size() - FAULTS_LOGGED);
            }
            loaded = new Dictionary(
                    library,
                    result.modules(),
                    new MibLibrary(Stream.concat(directories.stream(), hostsFolders.stream())
                            .toList()));
        }
        return loaded;
    }

    private List<Long> stamps() {
        return directories.stream()
                .map(directory -> directory.toFile().lastModified())
                .toList();
    }

    /** Returns the dictionary, read again if a file has been added to a folder or removed from one. */
    private Dictionary current() {
        if (!stamps().equals(stamps)) {
            loaded = null;
        }
        return dictionary();
    }

    @Override
    public synchronized Oid parse(String text) {
        return SymbolicOid.parse(text, current());
    }

    @Override
    public synchronized Optional<String> nameOf(Oid oid) {
        return dictionary().nameOf(oid);
    }

    @Override
    public synchronized Optional<Syntax<?>> syntaxOf(Oid instance) {
        return dictionary().around(instance).flatMap(MibNode::type).map(Type::syntax);
    }

    @Override
    public synchronized Set<String> names() {
        return current().names();
    }
}
