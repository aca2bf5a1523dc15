package io.mibgraft.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class NotificationTest {
    private static final Oid ENTERPRISE = Oid.ENTERPRISES.append(32473);

    @Test
    void anSnmpv1TrapIsConvertedByRfc3584() {
        assertThat(Notification.ofV1Trap(ENTERPRISE, 6, 17))
                .hasToString("[1.3.6.1.6.3.1.1.4.1.0 = OID 1.3.6.1.4.1.32473.0.17]");
        assertThat(Notification.ofV1Trap(ENTERPRISE, 2, 0))
                .hasToString(
                        "[1.3.6.1.6.3.1.1.4.1.0 = OID 1.3.6.1.6.3.1.1.5.3, 1.3.6.1.6.3.1.1.4.3.0 = OID 1.3.6.1.4.1.32473]");
        assertThatThrownBy(() -> Notification.ofV1Trap(ENTERPRISE, 7, 0)).hasMessageContaining("from 0 to 6");
    }

    @Test
    void aGivenUptimeComesFirst() {
        assertThat(Notification.of(ENTERPRISE)
                        .withUptime(Duration.ofSeconds(2))
                        .varBinds()
                        .get(0))
                .hasToString("1.3.6.1.2.1.1.3.0 = TimeTicks 200");
    }

    @Test
    void aDeclarationThatDoesNotMatchTheModuleIsRefusedWhenItIsBuilt() {
        NotificationType<String> bare = NotificationType.of(ENTERPRISE.append(0, 1), "event");
        Function<NotificationType<String>, Mib> build = type -> Mib.module("TEST-MIB", ENTERPRISE)
                .table(
                        1,
                        "table",
                        List::<String>of,
                        table -> table.index(1, "key", Syntax.DISPLAY_STRING, key -> key)
                                .column(2, "size", Syntax.INTEGER32, String::length))
                .notification(type)
                .build();
        assertThatThrownBy(() -> build.apply(bare.object("other", Syntax.INTEGER32, String::length)))
                .hasMessage("event: TEST-MIB serves no scalar or column other");
        assertThatThrownBy(() -> build.apply(bare.object("size", Syntax.GAUGE32, String::length)))
                .hasMessage("event: size is Integer32, found Gauge32");
        assertThatThrownBy(() -> build.apply(bare.object("size", Syntax.INTEGER32, String::length)))
                .hasMessageContaining("needs index(\"key\"");
    }
}
