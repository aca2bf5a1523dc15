package io.mibgraft.launcher.check;

import io.mibgraft.access.Communities;
import io.mibgraft.access.Vacm;
import io.mibgraft.alarms.internal.AlarmEngine;
import io.mibgraft.alarms.internal.AlarmSettings;
import io.mibgraft.alarms.internal.rules.RuleFile;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.settings.CfgFile;
import io.mibgraft.conf.Spelling;
import io.mibgraft.exec.internal.lines.ExecDirectives;
import io.mibgraft.host.internal.HostDirectivesComponent;
import io.mibgraft.jmx.internal.FileSettings;
import io.mibgraft.jmx.internal.mapping.FileLog;
import io.mibgraft.jmx.internal.mapping.MappingText;
import io.mibgraft.jmx.internal.presets.PresetSettings;
import io.mibgraft.master.internal.MasterCheck;
import io.mibgraft.master.internal.MasterConfig;
import io.mibgraft.master.internal.SecurityServices;
import io.mibgraft.mib.internal.MibFolders;
import io.mibgraft.osgi.internal.OsgiSettings;
import io.mibgraft.recording.internal.RecordingSettings;
import io.mibgraft.security.Certificates;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Usm;
import io.mibgraft.security.tls.Tls;
import io.mibgraft.subagent.internal.SubagentConfig;
import io.mibgraft.subagent.internal.SubagentSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Does {@code bin/mibgraft --check}, and returns its status. It is loaded together with the bundles' jars. */
public final class ConfigurationCheck implements Callable<Integer> {
    private interface FileCheck {
        Object run(Map<String, String> keys) throws IOException;
    }

    /** The files that have a fixed name. */
    private static final List<String> SETTINGS = Stream.of(
                    "master", "subagent", "security", "mib", "osgi", "presets", "recording", "alarms.mib")
            .map(name -> "io.mibgraft." + name + ".cfg")
            .toList();

    private final Path base = Path.of(System.getProperty("karaf.base"));
    private final Path etc = Path.of(System.getProperty("karaf.etc"));
    private int errors;

    @Override
    public Integer call() throws IOException {
        MibFolders names = new MibFolders(base, Path.of(System.getProperty("karaf.home")));
        check(MibFolders.PID + ".cfg", keys -> {
            names.configure(keys);
            return names;
        });
        check(SubagentConfig.PID + ".cfg", SubagentSettings::of);
        check(PresetSettings.PID + ".cfg", PresetSettings::of);
        check(OsgiSettings.PID + ".cfg", OsgiSettings::of);
        check(RecordingSettings.PID + ".cfg", keys -> RecordingSettings.of(keys, base));
        check(AlarmSettings.PID + ".cfg", keys -> AlarmSettings.of(keys, base));
        check(Tls.PID + ".cfg", this::checkCertificates);
        SecurityServices security = new SecurityServices(
                List.of(new Communities(), new Vacm(), new Usm(), new EngineIdentity(), new Certificates()),
                Optional.of(names));
        MasterCheck master = new MasterCheck(
                security,
                List.of(new HostDirectivesComponent(), new ExecDirectives()),
                this::error,
                warning -> print("warning", warning));
        check(MasterConfig.PID + ".cfg", keys -> {
            master.run(keys, base, etc);
            return master;
        });

        try (Stream<Path> files = Files.list(etc)) {
            for (String file : files.map(each -> String.valueOf(each.getFileName()))
                    .sorted()
                    .toList()) {
                if (MappingText.FILES.includes(file)) {
                    String name = MappingText.FILES.nameOf(file);
                    check(file, keys -> FileSettings.of(name, keys, etc, FileLog.ofFile(name)));
                } else if (AlarmEngine.FILES.includes(file)) {
                    check(file, keys -> RuleFile.parse(AlarmEngine.FILES.nameOf(file), keys, base));
                } else if (file.matches("io\\.mibgraft\\..*\\.(cfg|conf)") && !SETTINGS.contains(file)) {
                    String advice = Spelling.nearest(file.replaceFirst("conf$", "cfg"), SETTINGS)
                            .map(meant -> "did you mean " + meant + "?")
                            .orElse("see docs/settings.md for the names of the files");
                    print("warning", etc.resolve(file) + " is not read; " + advice);
                }
            }
        }
        System.out.println(
                errors == 0
                        ? "The configuration has no errors."
                        : "The configuration has " + errors + (errors == 1 ? " error." : " errors."));
        return Math.min(1, errors);
    }

    private Tls checkCertificates(Map<String, String> keys) throws IOException {
        try (Tls tls = new Tls(etc)) {
            tls.configure(keys);
            tls.check();
            return tls;
        }
    }

    private void check(String name, FileCheck check) {
        Path file = etc.resolve(name);
        try {
            check.run(Files.notExists(file) ? Map.of() : CfgFile.read(file));
        } catch (IOException | IllegalArgumentException e) {
            error(file + ": " + String.valueOf(e.getMessage()).replace("etc/" + name + ": ", ""));
        }
    }

    private void error(String text) {
        errors++;
        print("error", text);
    }

    private static void print(String level, String text) {
        System.out.println(level + ": " + Printable.of(text));
    }
}
