package io.mibgraft.jvm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class JvmMibTest {
    private final Mib mib = new JvmMib().mib();

    private Value cell(String column, Thread thread) {
        long id = thread.getId();
        return mib.tree().get(mib.object(column).orElseThrow().oid().append(0, 0, 0, 0, 0, 0, id >> 8, id & 0xFF));
    }

    @Test
    void aBlockedThreadShowsItsStateAndPointsAtTheOwnerOfItsLock() throws InterruptedException {
        Object lock = new Object();
        Thread blocked = new Thread(
                () -> {
                    synchronized (lock) {
                        lock.notifyAll();
                    }
                },
                "blöcked");
        synchronized (lock) {
            blocked.start();
            await().until(() -> blocked.getState() == Thread.State.BLOCKED);
            assertThat(cell("jvmThreadInstName", blocked)).isEqualTo(OctetString.of("blöcked"));
            assertThat(cell("jvmThreadInstState", blocked)).isEqualTo(OctetString.of(new byte[] {0x08, 0}));
            Oid owner = Syntax.OBJECT_IDENTIFIER.decode(cell("jvmThreadInstLockOwnerPtr", blocked));
            assertThat(mib.tree().get(owner))
                    .isEqualTo(new Value.Counter64(Thread.currentThread().getId()));
        }
        blocked.join();
    }

    @Test
    void anUndefinedMaximumIsZero() {
        assertThat(Conventions.COUNT.encode(-1L)).isEqualTo(new Value.Counter64(0));
    }

    @Test
    void everyObjectOfTheStandardIsDeclaredAsItSays() throws IOException {
        Path standard = Path.of("../../../../shared/data/jvm-management-mib.tsv");
        assumeTrue(Files.exists(standard), "needs the list of standard objects at " + standard);
        List<String[]> rows = Files.readAllLines(standard).stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[2].equals("scalar") || row[2].equals("column"))
                .toList();
        assertThat(mib.objects().stream().filter(object -> object.syntax().isPresent()))
                .hasSameSizeAs(rows);
        for (String[] row : rows) {
            MibObject object = mib.object(row[0]).orElseThrow();
            Syntax<?> syntax = object.syntax().orElseThrow();
            assertThat(object.oid()).as(row[0]).hasToString(row[1]);
            assertThat(syntax.type())
                    .as(row[0])
                    .hasToString(row[3].replace("Integer32", "Integer").replaceAll("OCTET STRING|BITS", "OctetString"));
            assertThat(object.access() == MibObject.Access.NOT_ACCESSIBLE)
                    .as(row[0])
                    .isEqualTo(row[5].equals("not-accessible"));
            if (row[3].equals("Integer32") && row[4].contains("(")) {
                assertThat(syntax.labels().entrySet().stream()
                                .map(label -> label.getValue() + "(" + label.getKey() + ")"))
                        .containsExactly(row[4].split(",", -1));
            }
        }
    }
}
