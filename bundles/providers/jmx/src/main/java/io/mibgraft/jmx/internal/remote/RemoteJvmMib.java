package io.mibgraft.jmx.internal.remote;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Subtree;
import io.mibgraft.jmx.internal.mbeans.JvmAway;
import io.mibgraft.jmx.internal.mbeans.SharedValues;
import io.mibgraft.jmx.internal.mbeans.TaskQueue;
import io.mibgraft.jvm.mib.JvmMib;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** Serves JVM-MANAGEMENT-MIB for another JVM, read-only, for as long as that is connected. */
public final class RemoteJvmMib implements AutoCloseable {
    private final RemoteTarget target;
    private final Duration maxAge;
    private final Function<MibProvider, Runnable> publisher;
    private final TaskQueue queue;
    private final Runnable endWatch;
    private Runnable withdrawal = () -> {};
    private long servedConnection;
    private boolean closed;

    public RemoteJvmMib(RemoteTarget target, Duration maxAge, Function<MibProvider, Runnable> publisher) {
        this.target = target;
        this.maxAge = maxAge;
        this.publisher = publisher;
        queue = TaskQueue.reading(target);
        endWatch = target.watch(any -> queue.execute(this::follow));
        queue.execute(this::follow);
    }

    /** After a new connection it may be a new JVM, with other arguments and pools. */
    private void follow() {
        long connection = closed ? 0 : target.connection();
        if (connection == servedConnection) {
            return;
        }
        withdrawal.run();
        withdrawal = () -> {};
        servedConnection = connection;
        if (connection != 0) {
            Mib jvm;
            try {
                jvm = JvmMib.of(new RemoteJvmBeans(target, maxAge));
            } catch (JvmAway away) {
                servedConnection = 0; // the next check tries again
                return;
            }
            Mib mib = Mib.module(jvm.name(), jvm.root())
                    .maxAge(SharedValues.restOf(maxAge, target))
                    .subtree(jvm.root(), new WhileConnected(jvm.tree(), () -> target.connection() == connection))
                    .build();
            withdrawal = publisher.apply(() -> mib);
        }
    }

    /** Has no instances once its connection has ended. */
    private record WhileConnected(Subtree tree, BooleanSupplier connected) implements Subtree {
        @Override
        public Value get(Oid name) {
            return read(() -> tree.get(name), Value.NO_SUCH_INSTANCE);
        }

        @Override
        public Optional<VarBind> next(Oid name) {
            return read(() -> tree.next(name), Optional.empty());
        }

        @Override
        public Subtree snapshot() {
            return new WhileConnected(tree.snapshot(), connected);
        }

        private <T> T read(Supplier<T> reader, T otherwise) {
            try {
                return connected.getAsBoolean() ? reader.get() : otherwise;
            } catch (JvmAway away) {
                return otherwise;
            }
        }
    }

    @Override
    public void close() {
        queue.ownerClosed();
        endWatch.run();
        queue.execute(() -> {
            closed = true;
            follow();
        });
    }
}
