package io.mibgraft.example.limits;

import io.mibgraft.api.Change;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Write;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.service.component.annotations.Component;

@Component
public final class LimitMib implements MibProvider {
    private static final Syntax<Integer> PERCENT = Syntax.integer(0, 100);

    /** Two values that are only valid together. */
    private record Marks(int low, int high) {
        Marks {
            if (low > high) {
                throw new IllegalArgumentException("the low mark is above the high mark");
            }
        }
    }

    private final AtomicInteger maxQueues = new AtomicInteger(10);
    private final AtomicReference<String> owner = new AtomicReference<>("nobody");
    private volatile Marks marks = new Marks(20, 80);

    @Override
    public Mib mib() {
        return Mib.module("EXAMPLE-LIMIT-MIB", Oid.ENTERPRISES.append(32473, 2))
                .scalar(1, "limitQueues", Syntax.integer(-1, 10_000), maxQueues::get, maxQueues::set)
                .scalar(2, "limitOwner", Syntax.displayString(1, 8), owner::get, owner::set, LimitMib::checkOwner)
                .scalar(3, "limitLowMark", PERCENT, () -> marks.low())
                .writable()
                .scalar(4, "limitHighMark", PERCENT, () -> marks.high())
                .writable()
                .transaction(this::moveMarks)
                .build();
    }

    private static void checkOwner(String name) {
        if (name.equals("root")) {
            throw new SnmpException(ErrorStatus.NO_ACCESS, "root cannot own the limits");
        }
    }

    private Change moveMarks(List<Write> writes) {
        Marks before = marks;
        Map<String, Integer> wanted = new HashMap<>();
        writes.forEach(write -> wanted.put(write.object(), write.value(PERCENT)));
        Marks after = new Marks(
                wanted.getOrDefault("limitLowMark", before.low()), wanted.getOrDefault("limitHighMark", before.high()));
        return new Change() {
            @Override
            public void commit() {
                marks = after;
            }

            @Override
            public void undo() {
                marks = before;
            }
        };
    }
}
