package io.mibgraft.exec.internal.mib;

import io.mibgraft.api.Change;
import io.mibgraft.api.Mib;
import io.mibgraft.api.Subtree;
import io.mibgraft.api.serving.ScriptProvider;
import io.mibgraft.exec.internal.lines.PassLine;
import io.mibgraft.exec.internal.process.Script;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The subtree of a pass or pass_persist line. It holds the script to that subtree, and to SNMP's order. */
public final class PassTree implements ScriptProvider, Subtree {
    /** How many faulty values in a row a search passes over. */
    private static final int MAX_SKIPPED = 16;

    private final PassLine line;
    private final Script script;
    private final PassProtocol protocol;

    public PassTree(PassLine line, Script script, PassCache cache) {
        this.line = line;
        this.script = script;
        this.protocol = line.persistent()
                ? new PassPersist(line.command(), script)
                : new PassCommand(line.command(), script, cache);
    }

    @Override
    public Mib mib() {
        return Mib.module(line.label(), line.root())
                .subtree(line.root(), this)
                .maxAge(Duration.ZERO)
                .build();
    }

    @Override
    public Value get(Oid name) {
        return ask(false, name)
                .filter(answer -> answer.name().equals(name))
                .map(VarBind::value)
                .orElse(Value.NO_SUCH_INSTANCE);
    }

    @Override
    public Optional<VarBind> next(Oid name) {
        Oid after = name;
        for (int skipped = 0; skipped <= MAX_SKIPPED; skipped++) {
            VarBind answer = ask(true, after).orElse(null);
            if (answer == null || !line.root().contains(answer.name())) {
                break;
            } else if (answer.name().compareTo(after) <= 0) {
                script.warn("it gives " + answer.name() + " as the name after " + after);
                break;
            } else if (!answer.value().type().isException()) {
                return Optional.of(answer);
            }
            after = answer.name();
        }
        return Optional.empty();
    }

    /** Returns the script's answer, with noSuchInstance in place of a faulty value. */
    private Optional<VarBind> ask(boolean next, Oid name) {
        List<String> answer = protocol.read(next, name).read().orElse(List.of());
        Optional<Oid> found = Optional.empty();
        try {
            if (!answer.isEmpty()) {
                found = Optional.of(PassValues.oid(answer.get(0)));
            }
            return found.map(instance -> new VarBind(instance, PassValues.read(answer.get(1), answer.get(2))));
        } catch (IllegalArgumentException faulty) {
            script.warn("for " + found.orElse(name) + ", " + faulty.getMessage());
            return found.map(instance -> new VarBind(instance, Value.NO_SUCH_INSTANCE));
        }
    }

    /** A script cannot test a value, so it hears of none before all the other objects of the SET have passed their tests. */
    @Override
    public Change set(List<VarBind> varBinds) {
        for (VarBind varBind : varBinds) {
            try {
                PassValues.write(varBind.value());
            } catch (SnmpException refusal) {
                throw refusal.at(varBind.name());
            }
        }
        return new Change() {
            private boolean taken;

            @Override
            public void commit() {
                for (VarBind varBind : varBinds) {
                    write(varBind);
                    taken = true;
                }
            }

            @Override
            public void undo() {
                if (taken) {
                    throw new SnmpException(
                            ErrorStatus.UNDO_FAILED, "the script has taken a value, and cannot undo that");
                }
            }
        };
    }

    private void write(VarBind varBind) {
        String answer = protocol.write(varBind.name(), PassValues.write(varBind.value()))
                .outcome()
                .orElseThrow(() ->
                        new SnmpException(ErrorStatus.COMMIT_FAILED, "the script has not answered").at(varBind.name()));
        Optional<ErrorStatus> error = PassValues.errorOf(answer);
        if (error.isPresent()) {
            throw new SnmpException(error.get(), "that is the script's answer").at(varBind.name());
        }
    }
}
