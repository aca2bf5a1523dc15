package io.mibgraft.subagent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.MibBuilder;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.codec.SearchRange;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The subagent's part of RFC 2741, where snmpd cannot be made to show it. */
class ProtocolTest extends WithScriptedMaster {
    private static MibBuilder numbers(long arc, int count) {
        MibBuilder module = module(arc);
        IntStream.rangeClosed(1, count).forEach(n -> module.scalar(n, "n" + n, Syntax.INTEGER32, () -> n));
        return module;
    }

    private List<String> ask(Body request) {
        return master.ask(request).varBinds().stream()
                .map(found -> found.toString().replace(EXAMPLE + ".", ""))
                .toList();
    }

    @Test
    void includeIsHonouredAndTheEndIsExclusive() {
        open();
        serve(numbers(1, 3));
        assertThat(ask(new Body.GetNext(
                        DEFAULT,
                        List.of(
                                new SearchRange(oid("1.1.0"), true, Oid.NULL),
                                new SearchRange(oid("1.1.0"), false, Oid.NULL),
                                new SearchRange(oid("1.1.0"), false, oid("1.2.0")),
                                new SearchRange(oid("1.1.0"), true, oid("1.1.0")),
                                SearchRange.after(Oid.NULL),
                                SearchRange.after(oid("1.3.0"))))))
                .containsExactly(
                        "1.1.0 = Integer 1",
                        "1.2.0 = Integer 2",
                        "1.1.0 = endOfMibView",
                        "1.1.0 = endOfMibView",
                        "1.1.0 = Integer 1",
                        "1.3.0 = endOfMibView");
    }

    @Test
    void getBulkGoesByRepetitionKeepsExhaustedColumnsAndCrossesProviders() {
        open();
        serve(numbers(1, 2));
        serve(numbers(2, 1));
        assertThat(ask(new Body.GetBulk(
                        DEFAULT,
                        1,
                        9,
                        List.of(
                                SearchRange.after(oid("2")),
                                new SearchRange(oid("1.1.0"), true, oid("1.2")),
                                SearchRange.after(oid("1.1.0"))))))
                .containsExactly(
                        "2.1.0 = Integer 1",
                        "1.1.0 = Integer 1",
                        "1.2.0 = Integer 2",
                        "1.1.0 = endOfMibView",
                        "2.1.0 = Integer 1",
                        "1.1.0 = endOfMibView",
                        "2.1.0 = endOfMibView");
        assertThat(ask(new Body.GetBulk(DEFAULT, 5, 9, List.of(SearchRange.after(oid("2"))))))
                .hasSize(1);
        assertThat(ask(new Body.GetBulk(DEFAULT, 0, 0, List.of(SearchRange.after(oid("2"))))))
                .isEmpty();
    }

    @Test
    void whateverALaterRowThrowsTheRowsBeforeItArrive() {
        open();
        serve(module(1)
                .<Integer>table(
                        1,
                        "poolTable",
                        () -> List.of(1, 2, 3),
                        table -> table.index(1, "poolId", Syntax.INTEGER32, id -> id)
                                .column(2, "poolSize", Syntax.INTEGER32, id -> {
                                    if (id == 3) {
                                        throw new StackOverflowError();
                                    }
                                    return id;
                                })));
        assertThat(ask(new Body.GetBulk(DEFAULT, 0, 9, List.of(SearchRange.after(oid("1"))))))
                .containsExactly("1.1.1.2.1 = Integer 1", "1.1.1.2.2 = Integer 2");
    }

    @Test
    void aBulkReplyIsTrimmedToWhatNetSnmpAccepts() {
        open();
        serve(numbers(1, 5000));
        List<VarBind> found = master.ask(new Body.GetBulk(DEFAULT, 0, 65_535, List.of(SearchRange.after(oid("1")))))
                .varBinds();
        assertThat(found.stream().mapToInt(Codec::sizeOf).sum() + 28).isBetween(65_000, 65_536);
    }

    @Test
    void anotherSessionsRequestGetsNotOpen() {
        open();
        Pdu foreign = new Pdu(new Header(1, 2, 3, ByteOrder.BIG_ENDIAN), new Body.Get(DEFAULT, List.of(Oid.ISO)));
        assertThat(master.ask(foreign).errorName()).isEqualTo("notOpen");
    }

    @Test
    void aChangedSettingClosesTheSessionAndOpensAnother() {
        open();
        serve(numbers(1, 1));
        configure("identifier", EXAMPLE.toString(), "description", "billing");
        assertThat(master.read().body()).isEqualTo(new Body.Close(CloseReason.SHUTDOWN));
        assertThat(master.accept()).isEqualTo(new Body.Open(6, EXAMPLE, Value.OctetString.of("billing")));
    }

    @Test
    void anUnansweredPingLeadsToANewSessionWithAllRegions() {
        open("pingInterval", "50", "requestTimeout", "1000");
        assertThat(master.answerNext(Body.Response.OK)).isInstanceOf(Body.Ping.class);
        assertThat(master.read().body()).isInstanceOf(Body.Ping.class);
        resultOf(publish(numbers(1, 1)).started());
        master.accept();
        assertThat(master.read().body()).isEqualTo(new Body.Register(DEFAULT, 0, 127, Region.subtree(oid("1"))));
    }

    @Test
    void aCloseFromTheMasterLeadsToANewSession() {
        open();
        master.send(master.pdu(0, new Body.Close(CloseReason.TIMEOUTS)));
        master.accept();
        assertThat(log()).contains("the master closed the session, reason TIMEOUTS");
    }

    @Test
    void aRegionWithdrawnWhileItsRegisterIsOnTheWayIsUnregistered() {
        open();
        Subagent.Published published = publish(numbers(1, 1));
        Pdu register = master.read();
        published.withdraw();
        until(() -> log().contains("No longer serving"));
        master.send(new Pdu(register.header(), Body.Response.OK));
        assertThat(master.read().body()).isEqualTo(new Body.Unregister(DEFAULT, 127, Region.subtree(oid("1"))));
    }

    @Test
    void requestsBeyondMaxRequestsGetGenErr() throws InterruptedException {
        CountDownLatch called = new CountDownLatch(1);
        CountDownLatch gate = new CountDownLatch(1);
        open("maxRequests", "2", "providerTimeout", "60000");
        serve(module(1).scalar(1, "slow", Syntax.INTEGER32, () -> {
            called.countDown();
            return passes(gate) ? 1 : 0;
        }));
        master.send(master.pdu(1, new Body.Get(DEFAULT, List.of(oid("1.1.0")))));
        assertThat(called.await(1, TimeUnit.MINUTES)).isTrue();
        master.send(master.pdu(1, new Body.Get(DEFAULT, List.of(oid("1.1.0")))));
        master.send(master.pdu(1, new Body.Get(DEFAULT, List.of(oid("1.1.0")))));
        assertThat(master.ask(master.pdu(1, new Body.Get(DEFAULT, List.of(oid("1.1.0")))))
                        .errorName())
                .isEqualTo("genErr");

        gate.countDown();
        assertThat(Stream.of(master.read(), master.read(), master.read()))
                .allMatch(answer -> ((Body.Response) answer.body()).isOk());
    }

    @Test
    void theConnectionGetsTheLimitsOfTheSettingsAndTheCauseOfItsEndIsLogged() {
        open("maxPduSize", "1024", "maxWriteQueue", "2048");
        assertThat(master.limits.pduBytes()).isEqualTo(1024);
        assertThat(master.limits.writeQueueBytes()).isEqualTo(2048);
        master.end("over the limit; see maxPduSize");
        until(() -> log().contains("over the limit; see maxPduSize"));
    }
}
