package io.mibgraft.example.queues;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.List;
import org.osgi.service.component.annotations.Component;

@Component
public final class QueueMib implements MibProvider {
    record Queue(String name, int depth) {}

    private final List<Queue> queues = List.of(new Queue("orders", 12), new Queue("mail", 3));

    @Override
    public Mib mib() {
        return Mib.module("EXAMPLE-QUEUE-MIB", Oid.ENTERPRISES.append(32473, 1))
                .scalar(1, "queueCount", Syntax.GAUGE32, queues::size)
                .table(2, "queueTable", () -> queues, QueueMib::columns)
                .build();
    }

    private static void columns(TableBuilder<Queue> table) {
        table.index(1, "queueName", Syntax.DISPLAY_STRING, Queue::name)
                .column(2, "queueDepth", Syntax.GAUGE32, Queue::depth);
    }
}
