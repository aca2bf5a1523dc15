package io.mibgraft.exec.internal.lines;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.DirectiveReader;
import io.mibgraft.conf.Fault;
import io.mibgraft.exec.internal.process.ScriptProcess;
import java.util.List;
import java.util.function.Consumer;

/** Checks the directives that name scripts. */
public final class ExecDirectives implements DirectiveReader {
    private final Consumer<ScriptLines> apply;
    private final boolean onlyChecks;

    /** Creates a reader that only checks. It also warns of each program that this user cannot start. */
    public ExecDirectives() {
        apply = lines -> {};
        onlyChecks = true;
    }

    public ExecDirectives(Consumer<ScriptLines> apply) {
        this.apply = apply;
        onlyChecks = false;
    }

    @Override
    public String feature() {
        return "agentx-exec";
    }

    @Override
    public Runnable read(List<Directive> lines, Consumer<Fault> faults) {
        LineParser parser = new LineParser();
        for (Directive line : lines) {
            line.attempt(
                    () -> parser.add(line)
                            .filter(program -> onlyChecks)
                            .flatMap(ScriptProcess::obstacle)
                            .ifPresent(obstacle -> faults.accept(line.warning("this user cannot start " + obstacle))),
                    faults);
        }
        ScriptLines read = parser.result();
        return () -> apply.accept(read);
    }
}
