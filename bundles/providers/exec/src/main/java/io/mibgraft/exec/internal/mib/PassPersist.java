package io.mibgraft.exec.internal.mib;

import io.mibgraft.exec.internal.process.Script;
import io.mibgraft.exec.internal.process.ScriptProcess;
import io.mibgraft.smi.Oid;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The protocol of pass_persist: one process, which gets each request as lines, and is started when it is first needed. */
public final class PassPersist implements PassProtocol {
    private static final Duration BETWEEN_STARTS = Duration.ofMillis(200);

    private final List<String> command;
    private final Script script;
    private @Nullable ScriptProcess process;
    private long nextStart = System.nanoTime();

    public PassPersist(List<String> command, Script script) {
        this.command = command;
        this.script = script;
    }

    @Override
    public Script.Exchange<List<String>> read(boolean next, Oid name) {
        return script.begin(() -> {
            ScriptProcess running = running();
            running.write((next ? "getnext" : "get") + "\n." + name + "\n");
            String first = running.readLine();
            if (first.startsWith("NONE")) {
                return List.of();
            }
            PassValues.oid(first); // anything else is not followed by two more lines
            return List.of(first, running.readLine(), running.readLine());
        });
    }

    /** snmpd ends a set with an empty line, and scripts count on it. */
    @Override
    public Script.Exchange<String> write(Oid name, PassValues.Written value) {
        return script.begin(() -> {
            ScriptProcess running = running();
            running.write("set\n." + name + "\n" + value.line() + "\n\n");
            return running.readLine();
        });
    }

    /** A PING before each request finds a script that has ended, or has printed more than was asked for. */
    private ScriptProcess running() throws IOException, InterruptedException {
        if (process != null && answersPing(process)) {
            return process;
        }
        TimeUnit.NANOSECONDS.sleep(nextStart - System.nanoTime());
        nextStart = System.nanoTime() + BETWEEN_STARTS.toNanos();
        ScriptProcess started = script.start(command, false);
        process = started;
        if (!answersPing(started)) {
            throw new IOException("it does not answer PING with PONG");
        }
        return started;
    }

    private static boolean answersPing(ScriptProcess process) {
        try {
            process.write("PING\n");
            return process.readLine().startsWith("PONG");
        } catch (IOException ended) {
            return false;
        }
    }
}
