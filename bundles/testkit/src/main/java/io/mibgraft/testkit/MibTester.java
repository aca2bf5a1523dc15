package io.mibgraft.testkit;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import io.mibgraft.subagent.internal.Subagent;
import io.mibgraft.subagent.internal.SubagentSettings;
import io.mibgraft.subagent.internal.provider.Placement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Plays the manager and the master for one provider, through the same code that serves it in Karaf. Every request reads
 * fresh values. An SNMP error is thrown as {@link SnmpException}; the provider's own exception is in the log.
 *
 * <p>Where a method takes an object's value or index, give it in the Java type of the object's syntax, as a raw {@link Value}, or for an enumeration such as RowStatus as its number.
 */
public final class MibTester implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Subagent subagent = new Subagent();
    private final MemoryMaster master = new MemoryMaster();
    private final Subagent.Published published;
    private final Mib mib;

    private MibTester(MibProvider provider) {
        subagent.addTransport(master, "memory");
        subagent.configure(SubagentSettings.of(Map.of("address", "memory:master", "pingInterval", 0)));
        published = subagent.publish(provider, Placement.of(Map.of()), "the test");
        try {
            mib = finished(published.started());
            finished(published.idle());
        } catch (RuntimeException e) {
            subagent.close();
            throw e;
        }
    }

    /** Serves a provider, after calling its {@code mib()} and {@code started()}. */
    public static MibTester of(MibProvider provider) {
        return new MibTester(provider);
    }

    /** Serves a module. */
    public static MibTester of(Mib mib) {
        return of(() -> mib);
    }

    /** Returns the name of a scalar's instance, or of a column's in the row with this index. */
    public Oid oid(String object, Object... index) {
        MibObject declared = declared(object);
        if (index.length != declared.indexNames().size()) {
            throw new IllegalArgumentException(
                    object + " needs the index values " + declared.indexNames() + ", found " + Arrays.toString(index));
        }
        return declared.oid()
                .append(declared.index()
                        .map(clause -> clause.encode(IntStream.range(0, index.length)
                                .mapToObj(i -> encode(clause.parts().get(i), index[i]))
                                .toList()))
                        .orElse(Oid.of(0)));
    }

    /** Returns a varbind, for a SET of several. */
    public VarBind bind(String object, Object value, Object... index) {
        return new VarBind(oid(object, index), encode(declared(object).syntax().orElseThrow(), value));
    }

    /** Returns an instance's value, or noSuchObject or noSuchInstance. */
    public Value get(Oid name) {
        return fresh().get("", List.of(name)).get(0).value();
    }

    /** Returns the value of an instance that exists. */
    public <T> T get(String object, Syntax<T> syntax, Object... index) {
        return syntax.decode(get(oid(object, index)));
    }

    /** Returns every instance that the provider serves. */
    public List<VarBind> walk() {
        return walk(Oid.NULL);
    }

    /** Returns every instance under a declared object. */
    public List<VarBind> walk(String object) {
        return walk(declared(object).oid());
    }

    /** Returns every instance under an OID. */
    public List<VarBind> walk(Oid root) {
        List<VarBind> found = new ArrayList<>();
        long errors = errors();
        fresh().walk("", root, found::add);
        // The view asks again after an error, which would hide a getter that fails only now and then.
        if (errors() > errors) {
            throw new SnmpException(ErrorStatus.GEN_ERR, "genErr during the walk of " + root);
        }
        return found;
    }

    /** Sets one instance. */
    public void set(String object, Object value, Object... index) {
        set(bind(object, value, index));
    }

    /** Sets several instances, all or nothing. */
    public void set(VarBind... varBinds) {
        try {
            fresh().set("", List.of(varBinds));
        } finally {
            finished(published.idle());
        }
    }

    /** Returns the oldest notification that has not been returned yet, waiting up to 30 s for one. */
    public Notification nextNotification() {
        return finished(master.nextNotification());
    }

    @Override
    public void close() {
        subagent.close();
    }

    private MibObject declared(String object) {
        return mib.object(object).orElseThrow(() -> new IllegalArgumentException(mib + " has no object " + object));
    }

    @SuppressWarnings("unchecked") // The cast fails inside the syntax, and is reported below.
    private static Value encode(Syntax<?> syntax, Object value) {
        if (value instanceof Integer number
                && syntax.type() == ValueType.INTEGER
                && !syntax.labels().isEmpty()) {
            return new Value.Integer32(number);
        }
        try {
            return value instanceof Value raw ? raw : ((Syntax<Object>) syntax).encode(value);
        } catch (ClassCastException e) {
            throw new IllegalArgumentException(
                    syntax + " does not take a " + value.getClass().getName(), e);
        }
    }

    private long errors() {
        return subagent.runtime().getProviders().get(0).errors();
    }

    private SubagentRuntime fresh() {
        subagent.dropCaches();
        return subagent.runtime();
    }

    private static <T> T finished(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture()
                    .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException own ? own : e;
        }
    }
}
