package io.mibgraft.exec.internal.mib;

import io.mibgraft.exec.internal.process.Script;
import io.mibgraft.exec.internal.process.ScriptOutput;
import io.mibgraft.smi.Oid;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The protocol of pass: one process for each request, which gets it as arguments. */
public final class PassCommand implements PassProtocol {
    /** The JDK reports a signal as this plus its number. */
    private static final int SIGNALLED = 128;

    private static final int LAST_SIGNAL = 64;

    /** The statuses of a shell, env or setsid that could not start a program. */
    private static final int NOT_RUN = 126;

    private static final int NOT_FOUND = 127;

    private final List<String> command;
    private final Script script;
    private final PassCache cache;

    public PassCommand(List<String> command, Script script, PassCache cache) {
        this.command = command;
        this.script = script;
        this.cache = cache;
    }

    @Override
    public Script.Exchange<List<String>> read(boolean next, Oid name) {
        List<String> call = with(next ? "-n" : "-g", "." + name);
        return script.begin(() -> {
            Optional<List<String>> kept = cache.answerTo(script, call);
            if (kept.isPresent()) {
                return kept.get();
            }
            String text = run(call);
            List<String> answer = text.isBlank() || text.startsWith("NONE")
                    ? List.of()
                    : Stream.of(text.split("\n", 4)).limit(3).toList();
            if (!answer.isEmpty() && (answer.size() < 3 || text.equals(answer.get(0) + "\n" + answer.get(1) + "\n"))) {
                throw new IOException("it has printed fewer than three lines");
            }
            cache.keep(script, call, answer);
            return answer;
        });
    }

    @Override
    public Script.Exchange<String> write(Oid name, PassValues.Written value) {
        return script.begin(() -> {
            try {
                return run(with("-s", "." + name, value.type(), value.text()))
                        .lines()
                        .findFirst()
                        .orElse("");
            } finally {
                cache.clear();
            }
        });
    }

    private List<String> with(String... arguments) {
        return Stream.concat(command.stream(), Stream.of(arguments)).toList();
    }

    private String run(List<String> call) throws IOException, InterruptedException {
        ScriptOutput output = script.start(call, false).finish();
        if (output.status() > SIGNALLED && output.status() <= SIGNALLED + LAST_SIGNAL) {
            throw new IOException("it has died of signal " + (output.status() - SIGNALLED));
        }
        if (output.text().isBlank() && (output.status() == NOT_RUN || output.status() == NOT_FOUND)) {
            throw new IOException("it or a program in it cannot be run (status " + output.status()
                    + "); check its first line, and that it has Unix line ends");
        }
        return output.text();
    }
}
