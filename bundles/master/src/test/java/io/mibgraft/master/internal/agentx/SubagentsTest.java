package io.mibgraft.master.internal.agentx;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Notification;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Body.IndexAllocate.Choice;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.master.internal.mib.SysOrTables;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.testing.MemoryConnection;
import io.mibgraft.transport.testing.TestClock;
import java.io.ByteArrayInputStream;
import java.nio.ByteOrder;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The master's part of RFC 2741 §7.1, against subagents and a clock that the test plays. */
class SubagentsTest {
    private static final Oid EXAMPLE = Oid.ENTERPRISES.append(32473);
    private static final OctetString DEFAULT = OctetString.EMPTY;
    private static final MasterLimits LIMITS = new MasterLimits(
            10, 10, 100, 100, 100, 100, 100, 100, 100, 1024, 1024, 1024, Duration.ofSeconds(10), Duration.ZERO);

    private MasterLimits limits = LIMITS;
    private final TestClock clock = new TestClock();
    private final Subagents subagents = new Subagents(clock.strand, new Uptime(), () -> limits, new Subagents.Events() {
        @Override
        public void notify(OctetString context, List<VarBind> varBinds) {}

        @Override
        public void capabilitiesChanged(OctetString context) {
            tables.changed(context);
        }
    });
    private final SysOrTables tables = new SysOrTables(subagents);

    private final class Scripted {
        final MemoryConnection connection = new MemoryConnection(clock, subagents);
        final int session;

        Scripted(int timeout) {
            clock.strand.execute(() -> subagents.accepted(connection));
            session = ask(0, new Body.Open(timeout, Oid.NULL, DEFAULT)).header().sessionId();
        }

        Pdu ask(int sessionId, Body request) {
            connection.deliver(new Pdu(new Header(sessionId, 0, 1, ByteOrder.LITTLE_ENDIAN), request));
            return connection.read(Duration.ZERO);
        }

        Body.Response ask(Body request) {
            return (Body.Response) ask(session, request).body();
        }

        void close() {
            connection.hangUp();
        }
    }

    @AfterEach
    void stop() {
        clock.strand.close();
    }

    private Scripted open(int timeout) {
        return new Scripted(timeout);
    }

    private Scripted owning(Region region, int priority) {
        Scripted subagent = open(0);
        assertThat(subagent.ask(new Body.Register(DEFAULT, 0, priority, region)).isOk())
                .isTrue();
        return subagent;
    }

    private static VarBind number(String underExample, int value) {
        return new VarBind(EXAMPLE.append(Oid.parse(underExample)), new Value.Integer32(value));
    }

    @Test
    void onlyTheOwnerUnregistersAndADuplicateIsRefused() {
        Region row = Region.row(EXAMPLE.append(1), 1, 5, Oid.of(7));
        Scripted owner = owning(row, 127);
        Scripted other = open(0);
        assertThat(other.ask(new Body.Unregister(DEFAULT, 127, row)).errorName())
                .isEqualTo("unknownRegistration");
        assertThat(((Body.Response) other.ask(owner.session, new Body.Unregister(DEFAULT, 127, row))
                                .body())
                        .errorName())
                .isEqualTo("notOpen");
        Body.Register cell = new Body.Register(DEFAULT, 0, 127, Region.subtree(EXAMPLE.append(1, 3, 7)));
        assertThat(other.ask(cell).errorName()).isEqualTo("duplicateRegistration");
        assertThat(owner.ask(new Body.Unregister(DEFAULT, 127, row)).isOk()).isTrue();
        assertThat(other.ask(cell).isOk()).isTrue();
        assertThat(other.ask(new Body.Ping(OctetString.of("x".repeat(33)))).errorName())
                .isEqualTo("unsupportedContext");
    }

    @Test
    void indexesAreAllocatedAtomicallyPerContextAndFreedWithTheSession() {
        Scripted first = open(0);
        Scripted second = open(0);
        Function<Choice, Body> one = choice -> new Body.IndexAllocate(DEFAULT, choice, List.of(number("1", 1)));
        assertThat(first.ask(one.apply(Choice.SPECIFIC)).isOk()).isTrue();
        Body.Response refused =
                second.ask(new Body.IndexAllocate(DEFAULT, Choice.SPECIFIC, List.of(number("1", 2), number("1", 1))));
        assertThat(refused.errorName() + refused.index()).isEqualTo("indexAlreadyAllocated2");
        assertThat(second.ask(one.apply(Choice.ANY)).varBinds()).containsExactly(number("1", 2));
        assertThat(second.ask(new Body.IndexAllocate(OctetString.of("blue"), Choice.SPECIFIC, List.of(number("1", 1))))
                        .isOk())
                .isTrue();
        assertThat(second.ask(new Body.IndexDeallocate(DEFAULT, List.of(number("1", 1))))
                        .errorName())
                .isEqualTo("indexNotAllocated");
        assertThat(second.ask(new Body.IndexAllocate(
                                DEFAULT, Choice.ANY, List.of(new VarBind(EXAMPLE.append(1), DEFAULT))))
                        .errorName())
                .isEqualTo("indexWrongType");

        first.ask(new Body.Close(CloseReason.SHUTDOWN));
        assertThat(second.ask(one.apply(Choice.NEW)).varBinds()).containsExactly(number("1", 3));
        assertThat(second.ask(one.apply(Choice.ANY)).varBinds()).containsExactly(number("1", 1));
    }

    @Test
    void aNotificationIsValidatedAndEchoed() {
        Scripted subagent = open(0);
        List<VarBind> good = Notification.of(EXAMPLE).withUptime(Duration.ZERO).varBinds();
        assertThat(subagent.ask(new Body.Notify(DEFAULT, good)).varBinds()).isEqualTo(good);
        Body.Response refused = subagent.ask(new Body.Notify(DEFAULT, List.of(good.get(0), number("1", 1))));
        assertThat(refused.errorName() + refused.index()).isEqualTo("processingError2");
    }

    @Test
    void aContextsSysOrTableGoesWithItsLastRow() {

        Scripted subagent = open(0);
        for (int i = 0; i < 100; i++) {
            subagent.ask(new Body.AddAgentCaps(OctetString.of("c" + i), EXAMPLE, DEFAULT));
            subagent.ask(new Body.RemoveAgentCaps(OctetString.of("c" + i), EXAMPLE));
        }
        assertThat(subagent.ask(new Body.Register(DEFAULT, 0, 127, Region.subtree(EXAMPLE)))
                        .isOk())
                .isTrue();
    }

    @Test
    void aRefusalCarriesTheVarBindsOfItsRequest() {
        Scripted subagent = open(0);
        List<VarBind> varBinds = Notification.of(EXAMPLE).varBinds();
        Body.Response notOpen = (Body.Response) subagent.ask(subagent.session + 1, new Body.Notify(DEFAULT, varBinds))
                .body();
        Body.Response unsupported = subagent.ask(new Body.Notify(OctetString.of("c".repeat(33)), varBinds));
        assertThat(List.of(notOpen, unsupported))
                .allMatch(refusal -> refusal.varBinds().equals(varBinds))
                .map(Body.Response::errorName)
                .containsExactly("notOpen", "unsupportedContext");
    }

    @Test
    void aLostConnectionFreesItsRegionsAndIndexes() {
        Body allocate = new Body.IndexAllocate(
                DEFAULT, Body.IndexAllocate.Choice.SPECIFIC, List.of(new VarBind(EXAMPLE, new Value.Integer32(1))));
        Scripted lost = owning(Region.subtree(EXAMPLE), 127);
        assertThat(lost.ask(allocate).isOk()).isTrue();
        lost.close();
        clock.strand.call(subagents::sessions);
        assertThat(owning(Region.subtree(EXAMPLE), 127).ask(allocate).isOk()).isTrue();
    }

    @Test
    void aLargeSessionIsRemovedInSlicesAndWhatIsLeftIsInNobodysWay() {
        int many = 10_000;
        limits = new MasterLimits(
                10,
                10,
                many + 1,
                many,
                100,
                100,
                100,
                100,
                100,
                1024,
                1024,
                1024,
                Duration.ofSeconds(10),
                Duration.ZERO);
        owning(Region.subtree(EXAMPLE), 127);
        Scripted large = open(0);
        Scripted successor = open(0);
        IntFunction<Body> register = row -> new Body.Register(DEFAULT, 0, 127, Region.subtree(EXAMPLE.append(1, row)));
        IntFunction<Body> allocate = row -> new Body.IndexAllocate(DEFAULT, Choice.SPECIFIC, List.of(number("1", row)));
        for (int row = 1; row <= many; row++) {
            assertThat(List.of(large.ask(register.apply(row)), large.ask(allocate.apply(row))))
                    .allMatch(Body.Response::isOk);
        }
        List<SubagentSession> sessions = clock.strand.call(subagents::sessions);
        SubagentSession leaving = sessions.get(1);
        Regions regions = subagents.regions;
        Body.Register wide = new Body.Register(
                DEFAULT, 0, 127, Region.subtree(EXAMPLE.append(2, 1)).withRange(EXAMPLE.size() + 2, many / 2));

        clock.strand.call(() -> {
            subagents.closed(large.connection, "it has gone");
            assertThat(regions.of(leaving)).hasSizeBetween(many / 2, many - 1);
            assertThat(regions.ownerOf(DEFAULT, EXAMPLE.append(1, many - 1, 0)).responder)
                    .isSameAs(sessions.get(0));
            for (Body request : List.of(register.apply(many), allocate.apply(many), wide)) {
                subagents.received(
                        successor.connection,
                        new Pdu(new Header(successor.session, 0, 1, ByteOrder.LITTLE_ENDIAN), request));
            }
            assertThat(regions.of(leaving)).isNotEmpty();
            return true;
        });

        for (int i = 0; i < 3; i++) {
            assertThat(((Body.Response) successor.connection.read(Duration.ZERO).body()).errorName())
                    .isEqualTo(Body.Response.OK.errorName());
        }
        clock.runUntil(Duration.ZERO, () -> regions.of(leaving).isEmpty());
        assertThat(clock.strand.call(() -> regions.ownerOf(DEFAULT, EXAMPLE.append(1, many, 0)).responder))
                .isSameAs(sessions.get(2));
    }

    @Test
    void aNewIndexIsFoundAfterTheHighestHasBeenUsed() {
        Scripted subagent = open(0);
        for (int used : List.of(1, Integer.MAX_VALUE)) {
            List<VarBind> index = List.of(number("1", used));
            assertThat(subagent.ask(new Body.IndexAllocate(DEFAULT, Body.IndexAllocate.Choice.SPECIFIC, index))
                            .isOk())
                    .isTrue();
            assertThat(subagent.ask(new Body.IndexDeallocate(DEFAULT, index)).isOk())
                    .isTrue();
        }
        assertThat(subagent.ask(new Body.IndexAllocate(
                                DEFAULT, Body.IndexAllocate.Choice.NEW, List.of(number("1", 0), number("1", 0))))
                        .varBinds())
                .containsExactly(number("1", 2), number("1", 3));
    }

    @Test
    void threeTimeoutsInARowCloseASession() {
        Scripted silent = open(0);
        SubagentSession session = clock.strand.call(subagents::sessions).get(0);
        for (int i = 1; i <= 3; i++) {
            CompletableFuture<Body.Response> answer = clock.strand
                    .call(() -> session.ask(1, new Body.Get(DEFAULT, List.of(EXAMPLE)), Duration.ofMinutes(1)))
                    .toCompletableFuture();
            assertThat(silent.connection.read(Duration.ZERO).body()).isInstanceOf(Body.Get.class);
            clock.runUntil(Duration.ofMinutes(1), answer::isDone);
            assertThat(answer.join().errorName()).isEqualTo("genErr");
        }
        assertThat(silent.connection.read(Duration.ZERO).body()).isEqualTo(new Body.Close(CloseReason.TIMEOUTS));
    }

    @Test
    void aConnectionEndsWhenItsCertificateHasExpired() throws CertificateException {
        String expiredIn2020 = """
                -----BEGIN CERTIFICATE-----
                MIIBNDCB3KADAgECAgkA+8ZoucXTTxwwCgYIKoZIzj0EAwIwDzENMAsGA1UEAxME
                bm9kZTAeFw0yMDAxMDEwNTMzMjJaFw0yMDAxMDIwNTMzMjJaMA8xDTALBgNVBAMT
                BG5vZGUwWTATBgcqhkjOPQIBBggqhkjOPQMBBwNCAATgXvt1IoHXoD1esoHf1NWY
                bgxzGiSW4EaoZO+sHg5SZYXOTsFA7+j3Brxc51iOfe4bTvKubyucGgj9asi/qpXd
                oyEwHzAdBgNVHQ4EFgQUL48t31M5kMtDbnSXCbb/gABKn+EwCgYIKoZIzj0EAwID
                RwAwRAIhAKVQa9XxSek28Wka7W3mmQPfPNWmuJFIxuNMqiGuTMMAAh8xtBiRYJ79
                M9Hkt+wnfAY9TM+Zw24nfMufC5CsAJW2
                -----END CERTIFICATE-----
                """;
        X509Certificate certificate = (X509Certificate) CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(expiredIn2020.getBytes(US_ASCII)));
        CompletableFuture<String> closed = new CompletableFuture<>();
        Connection connection = new Connection() {
            @Override
            public Optional<X509Certificate> certificate() {
                return Optional.of(certificate);
            }

            @Override
            public void send(Pdu pdu) {}

            @Override
            public CompletionStage<Pdu> request(Pdu pdu, Duration timeout) {
                return new CompletableFuture<>();
            }

            @Override
            public void close(String cause) {
                closed.complete(cause);
            }
        };
        clock.strand.execute(() -> {
            subagents.accepted(connection);
            subagents.received(
                    connection,
                    new Pdu(new Header(0, 0, 1, ByteOrder.BIG_ENDIAN), new Body.Open(0, Oid.NULL, DEFAULT)));
        });
        clock.runUntil(Duration.ZERO, closed::isDone);
        assertThat(closed).isCompletedWithValue("its certificate has expired");
    }

    @Test
    void onlyASessionsOwnRowsOfSysOrTableGoWithIt() {
        Scripted leaving = open(0);
        Scripted staying = open(0);
        OctetString blue = OctetString.of("blue");
        for (Scripted subagent : List.of(leaving, staying)) {
            subagent.ask(new Body.AddAgentCaps(DEFAULT, EXAMPLE, DEFAULT));
            subagent.ask(new Body.AddAgentCaps(blue, EXAMPLE, DEFAULT));
        }
        assertThat(staying.ask(new Body.RemoveAgentCaps(blue, EXAMPLE)).isOk()).isTrue();
        assertThat(staying.ask(new Body.RemoveAgentCaps(blue, EXAMPLE)).errorName())
                .isEqualTo("unknownAgentCaps");
        leaving.ask(new Body.Close(CloseReason.SHUTDOWN));
        assertThat(subagents.capabilities.in(DEFAULT))
                .map(SysOrRows.SysOrRow::index)
                .containsExactly(3);
        assertThat(subagents.capabilities.in(blue)).isEmpty();
    }
}
