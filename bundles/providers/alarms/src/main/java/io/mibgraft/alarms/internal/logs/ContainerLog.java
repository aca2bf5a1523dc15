package io.mibgraft.alarms.internal.logs;

import io.mibgraft.alarms.internal.rules.Rule;
import io.mibgraft.common.queues.QueueLimit;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** Hands the container's log records to the rules that want them. A record costs its logger only a place in a queue. */
public final class ContainerLog {
    private static final int MAX_WAITING = 10_000;

    /** These log about alarms and their notifications, so their records could cause themselves. */
    private static final Pattern OWN = Pattern.compile("io\\.mibgraft\\.(alarms|subagent|master|transport|trace)\\..*");

    private final List<RuleQueue> queues = new CopyOnWriteArrayList<>();

    public boolean isWanted() {
        return !queues.isEmpty();
    }

    /** Takes a record, on the thread that logs it. */
    public void logged(Level level, String logger, String message) {
        if (!OWN.matcher(logger).matches()) {
            queues.forEach(queue -> queue.offer(level, logger, message));
        }
    }

    public LineSource linesFor(Rule.LogRule rule) {
        RuleQueue queue = new RuleQueue(rule);
        queues.add(queue);
        return queue;
    }

    private final class RuleQueue implements LineSource {
        private final Rule.LogRule rule;
        private final Queue<LogLine> lines = new ConcurrentLinkedQueue<>();
        private final QueueLimit limit = new QueueLimit();

        RuleQueue(Rule.LogRule rule) {
            this.rule = rule;
        }

        void offer(Level level, String logger, String message) {
            boolean mayRaise = level.toInt() >= rule.level().toInt();
            if ((mayRaise || rule.clears().isPresent())
                    && (rule.logger().isEmpty() || (logger + ".").startsWith(rule.logger() + "."))) {
                String text = message.substring(0, Math.min(MAX_LINE, message.length()));
                if (limit.admit(text.length(), MAX_WAITING)) {
                    lines.add(new LogLine(text, mayRaise));
                }
            }
        }

        @Override
        public @Nullable LogLine next() {
            LogLine line = lines.poll();
            if (line != null) {
                limit.release(line.text().length());
            }
            return line;
        }

        @Override
        public void close() {
            queues.remove(this);
        }
    }
}
