package io.mibgraft.exec.internal.mib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.exec.internal.lines.ExtendLine;
import io.mibgraft.exec.internal.process.Script;
import io.mibgraft.exec.internal.process.ScriptOutput;
import io.mibgraft.exec.internal.process.ScriptProcess;
import io.mibgraft.smi.Value;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the script of an extend line when its output is wanted, and keeps that for the line's cache time. */
public final class ExtendOutput {
    /** The output without its last line end, its lines, and the result as snmpd gives it. */
    record Printed(String text, List<String> lines, int result) {}

    final ExtendLine line;
    final Script script;
    private Script.@Nullable Exchange<Printed> last;

    public ExtendOutput(ExtendLine line, Script script) {
        this.line = line;
        this.script = script;
    }

    /** Returns nothing if the script hangs or floods. That is kept as long as an output is. */
    synchronized Optional<Printed> read() {
        if (last == null || last.isOlderThan(Duration.ofSeconds(line.cacheTime()))) {
            last = script.begin(this::run);
        }
        return last.read();
    }

    private Printed run() throws IOException, InterruptedException {
        List<String> command = line.command();
        Optional<String> obstacle = ScriptProcess.obstacle(command.get(0));
        obstacle.ifPresent(script::warn);
        ScriptOutput output = obstacle.isPresent()
                ? new ScriptOutput(
                        new String(Value.OctetString.of(obstacle.get()).bytes(), ISO_8859_1), 1)
                : script.start(command, !line.shell()).finish();
        String text = output.text().endsWith("\n")
                ? output.text().substring(0, output.text().length() - 1)
                : output.text();
        // For a shell, snmpd serves the status of wait(2), which has the exit status in its second byte.
        return new Printed(text, List.of(text.split("\n", -1)), line.shell() ? output.status() << 8 : output.status());
    }
}
