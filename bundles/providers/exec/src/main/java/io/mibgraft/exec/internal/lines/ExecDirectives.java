package io.mibgraft.exec.internal.lines;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.DirectiveReader;
import io.mibgraft.conf.Fault;
import java.util.List;
import java.util.function.Consumer;

/** Checks the directives that name scripts. */
public final class ExecDirectives implements DirectiveReader {
    private final Consumer<ScriptLines> apply;

    /** Creates a reader that only checks. */
    public ExecDirectives() {
        this(lines -> {});
    }

    public ExecDirectives(Consumer<ScriptLines> apply) {
        this.apply = apply;
    }

    @Override
    public String feature() {
        return "agentx-exec";
    }

    @Override
    public Runnable read(List<Directive> lines, Consumer<Fault> faults) {
        LineParser parser = new LineParser();
        lines.forEach(line -> line.attempt(() -> parser.add(line), faults));
        ScriptLines read = parser.result();
        return () -> apply.accept(read);
    }
}
