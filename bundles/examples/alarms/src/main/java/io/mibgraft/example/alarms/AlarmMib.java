package io.mibgraft.example.alarms;

import io.mibgraft.api.Agent;
import io.mibgraft.api.Change;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.NotificationType;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.api.Write;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

@Component
public final class AlarmMib implements MibProvider {
    private static final Oid ROOT = Oid.ENTERPRISES.append(32473, 4);

    private record Sensor(String name, int celsius) {}

    private static final NotificationType<Sensor> TOO_HOT = NotificationType.<Sensor>of(
                    ROOT.append(0, 1), "alarmTooHot")
            .index("sensorName", Syntax.DISPLAY_STRING, Sensor::name)
            .object("sensorCelsius", Syntax.INTEGER32, Sensor::celsius);

    private final List<Sensor> sensors = List.of(new Sensor("cpu", 71), new Sensor("disk", 38));
    private int threshold = 90;
    private @Nullable Agent agent;

    @Override
    public Mib mib() {
        return Mib.module("EXAMPLE-ALARM-MIB", ROOT)
                .scalar(1, "alarmThreshold", Syntax.INTEGER32, () -> threshold)
                .writable()
                .transaction(this::moveThreshold)
                .table(2, "sensorTable", () -> sensors, AlarmMib::columns)
                .notification(TOO_HOT)
                .build();
    }

    private static void columns(TableBuilder<Sensor> table) {
        table.index(1, "sensorName", Syntax.DISPLAY_STRING, Sensor::name)
                .column(2, "sensorCelsius", Syntax.INTEGER32, Sensor::celsius);
    }

    @Override
    public void started(Agent agent) {
        this.agent = agent;
    }

    /** A notification cannot be undone, so it is sent only when the SET is over. */
    private Change moveThreshold(List<Write> writes) {
        int before = threshold;
        return new Change() {
            @Override
            public void commit() {
                threshold = writes.get(0).value(Syntax.INTEGER32);
            }

            @Override
            public void undo() {
                threshold = before;
            }

            @Override
            public void cleanup() {
                if (threshold != before) {
                    reportHotSensors();
                }
            }
        };
    }

    private void reportHotSensors() {
        for (Sensor sensor : sensors) {
            if (agent != null && sensor.celsius() > threshold) {
                agent.send(TOO_HOT, sensor);
            }
        }
    }
}
