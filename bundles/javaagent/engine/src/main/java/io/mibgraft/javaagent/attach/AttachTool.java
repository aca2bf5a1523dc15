package io.mibgraft.javaagent.attach;

import com.sun.tools.attach.VirtualMachine;
import io.mibgraft.common.log.Printable;
import io.mibgraft.javaagent.engine.AgentOptions;
import io.mibgraft.jmx.internal.presets.PresetFiles;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** {@code java -jar mibgraft-javaagent.jar}. It ends with 0 if the JVM is served, with 1 if not, or with 2 after a wrong argument. */
public final class AttachTool {
    private static final String USAGE = """
Usage:
  java -javaagent:mibgraft-javaagent.jar[=OPTIONS] ...   Start a JVM with the agent
  java -jar mibgraft-javaagent.jar PID [OPTIONS]         Add the agent to a running JVM
  java -jar mibgraft-javaagent.jar PID doctor [FILE]     Ask why a walk is empty; FILE is snmpd's snmpd.conf
              java -jar mibgraft-javaagent.jar preset [NAME]         List the presets, or print one

OPTIONS are KEY=VALUE, with commas between:
  agentx=ADDRESS   Join this AgentX master; by default /var/agentx/master
  conf=FILE        Be a master, on this snmpd.conf
  etc=FOLDER       Read the io.mibgraft.*.cfg files there, such as JMX mappings
  context=NAME     Serve in this SNMP context
  log=FILE         Log there, and not to standard error
""";

    private AttachTool() {}

    public static void main(String[] arguments) throws InterruptedException {
        System.exit(run(List.of(arguments)));
    }

    private static int run(List<String> arguments) throws InterruptedException {
        if (arguments.isEmpty() || arguments.get(0).matches("-h|--help")) {
            System.out.println(USAGE);
            listJvms();
            return 0;
        }
        try {
            if (arguments.get(0).equals("preset")) {
                System.out.print(PresetFiles.print(arguments.stream().skip(1).findFirst()));
                return 0;
            } else if (!arguments.get(0).matches("[1-9]\\d{0,9}")) {
                throw new IllegalArgumentException("expected a process ID, found \"" + arguments.get(0) + "\"");
            }
            AttachRequest request = requestOf(arguments.subList(1, arguments.size()));
            Path jar = Path.of(URI.create(AttachTool.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString()));
            if (jar.toString().contains("=")) {
                throw new IOException(
                        "a JVM cannot load an agent from a path with =, as " + jar + " has; move the jar");
            }
            AttachRequest.AgentReply reply = new TargetJvm(Long.parseLong(arguments.get(0))).ask(jar, request);
            reply.lines().forEach(System.out::println);
            return reply.served() ? 0 : 1;
        } catch (IllegalArgumentException e) {
            System.err.println(
                    "mibgraft: " + Printable.of(e.getMessage()) + ". Run this without arguments for the usage.");
            return 2;
        } catch (IOException e) {
            System.err.println("mibgraft: " + Printable.of(e instanceof FileSystemException ? e : e.getMessage()));
            return 1;
        }
    }

    private static AttachRequest requestOf(List<String> words) {
        Path here = Path.of("").toAbsolutePath();
        if (!words.isEmpty() && words.get(0).equals("doctor")) {
            return new AttachRequest(
                    AgentOptions.parse("", here),
                    Optional.of(words.stream()
                            .skip(1)
                            .map(file -> here.resolve(file).toString())
                            .collect(Collectors.joining(","))));
        }
        return new AttachRequest(AgentOptions.parse(String.join(",", words), here), Optional.empty());
    }

    /** Only the main class or the jar is shown, since the arguments may hold secrets. */
    private static void listJvms() {
        List<String> lines = VirtualMachine.list().stream()
                .filter(jvm -> !jvm.id().equals("" + ProcessHandle.current().pid()))
                .map(jvm ->
                        Printable.of("  " + jvm.id() + " " + jvm.displayName().replaceFirst("(?s) .*", "")))
                .sorted()
                .toList();
        System.out.println(lines.isEmpty() ? "No other JVM was found." : "Running JVMs:\n" + String.join("\n", lines));
    }
}
