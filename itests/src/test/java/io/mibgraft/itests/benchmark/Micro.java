package io.mibgraft.itests.benchmark;

import io.mibgraft.api.Subtree;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.CodecException;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.codec.SearchRange;
import io.mibgraft.codec.registry.Registry;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** The steps of serving one value, under JMH. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
public class Micro {
    private final Oid root = Oid.ENTERPRISES.append(32473, 100);
    private final Oid cell = root.append(1, 2, 5000);
    private final Header header = new Header(1, 2, 3, ByteOrder.BIG_ENDIAN);
    private final Codec codec = new Codec();
    private final byte[] request = codec.encode(new Pdu(
            header,
            new Body.GetNext(Value.OctetString.EMPTY, List.of(new SearchRange(cell, false, root.subtreeEnd())))));
    private final Pdu response =
            new Pdu(header, Body.Response.of(List.of(new VarBind(cell, Value.OctetString.of("row-5000")))));
    private final Registry<Integer> regions = new Registry<>();
    private final Subtree table = Workload.table(10_000).tree().snapshot();
    private Oid position = root;

    public Micro() {
        IntStream.range(0, 1000).forEach(i -> regions.add(Region.subtree(Oid.ENTERPRISES.append(32473, i)), 127, i));
    }

    static void run() {
        Processes.unchecked(() ->
                new Runner(new OptionsBuilder().include(Micro.class.getName()).build()).run());
    }

    @Benchmark
    public Pdu decodeAGetNext() throws CodecException {
        return codec.decode(ByteBuffer.wrap(request));
    }

    @Benchmark
    public byte[] encodeAResponse() {
        return codec.encode(response);
    }

    @Benchmark
    public Object findAmongAThousandRegions() {
        return regions.firstSpan(SearchRange.after(cell));
    }

    @Benchmark
    public Oid stepThroughATable() {
        position = table.next(position).map(VarBind::name).orElse(root);
        return position;
    }

    @Benchmark
    public Value getACell() {
        return table.get(cell);
    }
}
