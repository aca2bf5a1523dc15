package io.mibgraft.master.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.conf.ConfigurationFiles;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.DirectiveReader;
import io.mibgraft.conf.Directives;
import io.mibgraft.conf.Fault;
import io.mibgraft.conf.TcpWrappers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The master's directives, from its settings, its files and the command line. */
final class ConfigurationSources {
    final ConfigurationFiles files;

    private final SettingsFile settings;

    ConfigurationSources(SettingsFile settings) {
        this.settings = settings;
        files = new ConfigurationFiles(settings.flag("skipUnreadable"));
    }

    /** Files that the settings include are under {@code etc}. */
    List<Directive> read(Path etc) throws IOException {
        // A file of settings has each key once, so a directive is repeated as rocommunity.1, rocommunity.2.
        List<String> keys = new ArrayList<>(settings.others().keySet());
        keys.sort(Comparator.comparing(ConfigurationSources::padded));
        for (String key : keys) {
            String text = requireNonNull(settings.others().get(key));
            files.addSetting(
                    text.isEmpty() ? "" : key.replaceFirst("\\..*", "") + " " + text,
                    "etc/" + MasterConfig.PID + ".cfg, key " + key,
                    etc);
        }
        files.search(settings.text("searchPath"), settings.text("application"));
        files.read(settings.text("configFiles"));
        int number = 0;
        for (String line : settings.text("overrides").lines().toList()) {
            files.add(line, "command line, directive " + ++number, Path.of(""));
        }
        return files.directives();
    }

    /** Orders keys by their number alone, so that rules of different names apply in the user's order. */
    private static String padded(String key) {
        String number = key.replaceFirst("^[^.]*\\.?", "");
        return "0".repeat(Math.max(0, 9 - number.length()))
                + number
                + (key.toLowerCase(Locale.ROOT).startsWith("trapcommunity") ? "" : key);
    }

    /** Returns what was skipped in the files, and what snmpd would obey besides them. */
    Stream<String> warnings() {
        return Stream.concat(files.warnings().stream(), TcpWrappers.warnings(Path.of("/etc"), "snmpd").stream());
    }

    Path stateFile(Path base) {
        return settings.get("stateFile", base::resolve);
    }

    Path writtenValuesFile(Path base) {
        return Path.of(stateFile(base) + "-written");
    }

    /** Has each feature check its lines, and returns what applies them. */
    static List<Runnable> handOver(
            List<Directive> directives, Collection<DirectiveReader> readers, List<Fault> faults) {
        return readers.stream()
                .map(reader -> reader.read(
                        directives.stream()
                                .filter(line ->
                                        Directives.featureOf(line.name()).equals(Optional.of(reader.feature())))
                                .toList(),
                        faults::add))
                .toList();
    }
}
