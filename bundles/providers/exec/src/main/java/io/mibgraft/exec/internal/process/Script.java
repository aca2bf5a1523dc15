package io.mibgraft.exec.internal.process;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.common.threads.Deadline;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The script of one line. It has at most one process, and one exchange with it at a time, on a thread of its own. So a
 * caller returns by the deadline, even if the process cannot be killed.
 */
public final class Script implements AutoCloseable {
    /** After a script has hung, and until it answers again, a read waits only this long for it. */
    private static final Duration WAIT_AFTER_A_HANG = Duration.ofMillis(500);

    private final LogThrottle warnings = LogThrottle.ofOneWarning(LoggerFactory.getLogger(Script.class));
    private final ExecutorService thread = DaemonThreads.onDemand("mibgraft-script");
    private final String label;
    private final Duration timeout;
    private @Nullable ScriptProcess process;
    private @Nullable Exchange<?> current;
    private boolean hung;
    private boolean closed;

    public Script(String label, Duration timeout) {
        this.label = label;
        this.timeout = timeout;
    }

    /** A request to the script, and its answer. */
    public final class Exchange<T> {
        private final CompletableFuture<Optional<T>> answer = new CompletableFuture<>();
        private final long began = System.nanoTime();
        private final boolean afterHang = hung;
        private volatile long ended;
        private volatile boolean late;

        private void run(Callable<T> dialogue) {
            Future<?> deadline = Deadline.after(timeout, this::expire);
            Optional<T> result = Optional.empty();
            try {
                result = Optional.of(dialogue.call());
            } catch (Exception e) {
                if (!late) {
                    warn(String.valueOf(e.getMessage()));
                }
                kill();
            }
            deadline.cancel(false);
            synchronized (Script.this) {
                current = null;
                if (!late) {
                    hung = false;
                    end(result);
                }
            }
        }

        private void expire() {
            ScriptProcess hanging;
            synchronized (Script.this) {
                if (answer.isDone()) {
                    return;
                }
                late = true;
                hung = true;
                hanging = process;
                end(Optional.empty());
            }
            warn("it has not answered within " + timeout.toMillis() + " ms, and is killed; see scriptTimeout");
            if (hanging != null) {
                // The thread of the deadlines is shared, and must not wait for /proc.
                DaemonThreads.named("mibgraft-script-end")
                        .newThread(hanging::kill)
                        .start();
            }
        }

        private void end(Optional<T> result) {
            ended = System.nanoTime();
            answer.complete(result);
        }

        /** Returns the answer, or nothing if the script has failed. One that hung last time is not waited for long. */
        public Optional<T> read() {
            if (!afterHang) {
                return outcome();
            }
            Deadline.await(WAIT_AFTER_A_HANG.minusNanos(System.nanoTime() - began), answer);
            return answer.getNow(Optional.empty());
        }

        /** The same, but it always waits up to the deadline. */
        public Optional<T> outcome() {
            return answer.join();
        }

        /** Tells whether it ended longer ago than this. */
        public boolean isOlderThan(Duration age) {
            return answer.isDone() && System.nanoTime() - ended > age.toNanos();
        }
    }

    /** Begins an exchange, which fails at once if the one before is not over. If the dialogue throws, the process is killed. */
    public synchronized <T> Exchange<T> begin(Callable<T> dialogue) {
        Exchange<T> exchange = new Exchange<>();
        if (closed || current != null) {
            exchange.end(Optional.empty());
        } else {
            current = exchange;
            thread.execute(() -> exchange.run(dialogue));
        }
        return exchange;
    }

    /** Starts a process in place of the one before. Only a dialogue calls it. */
    public ScriptProcess start(List<String> command, boolean withErrors) throws IOException, InterruptedException {
        Optional<String> obstacle = ScriptProcess.obstacle(command.get(0));
        if (obstacle.isPresent()) {
            throw new IOException(obstacle.get());
        }
        ScriptProcess before = kill();
        if (before != null) {
            before.awaitEnd();
        }
        synchronized (this) {
            if (closed || requireNonNull(current).late) {
                throw new IOException("it has been stopped");
            }
            ScriptProcess started = new ScriptProcess(command, withErrors);
            process = started;
            DaemonThreads.named("mibgraft-script-end")
                    .newThread(started::supervise)
                    .start();
            return started;
        }
    }

    /** Logs what is wrong with the script, at most once a minute. */
    public synchronized void warn(String cause) {
        if (!closed) {
            warnings.log("The script of " + label + " fails: " + cause);
        }
    }

    private @Nullable ScriptProcess kill() {
        ScriptProcess running;
        synchronized (this) {
            running = process;
        }
        if (running != null) {
            running.kill();
        }
        return running;
    }

    /** What the script has printed so far is not served. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            if (current != null) {
                current.end(Optional.empty());
            }
        }
        kill();
        thread.shutdown();
    }
}
