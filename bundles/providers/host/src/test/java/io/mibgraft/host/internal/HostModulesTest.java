package io.mibgraft.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.conf.Directive;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.linux.Volumes;
import io.mibgraft.host.internal.settings.Thresholds;
import io.mibgraft.smi.Value;
import io.mibgraft.testkit.MibTester;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The objects of a host that the test makes up. */
class HostModulesTest {
    private static final long TERABYTE = 1L << 40;
    private static final Volumes.Space SMALL = new Volumes.Space(4096, 4096 * 1000, 4096 * 100, 4096 * 50);

    @TempDir
    Path root;

    private final Map<String, Volumes.Space> spaces = new ConcurrentHashMap<>();
    private final CountDownLatch serverIsBack = new CountDownLatch(1);
    private final AtomicInteger hungCalls = new AtomicInteger();
    private final List<List<String>> askedForInodes = new CopyOnWriteArrayList<>();
    private Thresholds thresholds = Thresholds.DEFAULTS;
    private HostModules host;

    @BeforeEach
    void start() {
        Volumes volumes = new Volumes() {
            @Override
            public Space space(String path) throws IOException {
                if (path.startsWith("/hung")) {
                    hungCalls.incrementAndGet();
                    try {
                        serverIsBack.await();
                    } catch (InterruptedException e) {
                        throw new IOException(e);
                    }
                } else if (path.equals("/denied")) {
                    throw new IOException("permission denied");
                }
                return spaces.getOrDefault(path, SMALL);
            }

            @Override
            public List<Inodes> inodes(List<String> paths) throws IOException {
                askedForInodes.add(paths);
                if (paths.contains("/gone")) {
                    throw new IOException("no such folder");
                }
                return paths.stream()
                        .map(path -> new Inodes(1000, path.equals("/full") ? 0 : 750))
                        .toList();
            }
        };
        host = new HostModules(new KernelFiles(root), volumes, () -> thresholds);
    }

    @AfterEach
    void stop() {
        host.close();
    }

    private void write(String file, String... lines) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), String.join("\n", lines));
    }

    private void configure(String... lines) {
        thresholds = Thresholds.read(
                Stream.of(lines)
                        .map(line -> Directive.parse(line, "test").orElseThrow())
                        .toList(),
                fault -> {
                    throw new AssertionError(fault.toString());
                });
    }

    /** Returns an object's instances, each as its index, an equals sign and its value. */
    private List<String> walk(String name) {
        Mib mib = host.groups.values().stream()
                .flatMap(List::stream)
                .filter(each -> each.object(name).isPresent())
                .findFirst()
                .orElseThrow();
        MibObject object = mib.object(name).orElseThrow();
        try (MibTester tester = MibTester.of(mib)) {
            return tester.walk(name).stream()
                    .map(found -> found.name().suffix(object.oid().size()) + "=" + plain(found.value()))
                    .toList();
        }
    }

    private static String plain(Value value) {
        return value instanceof Value.OctetString string
                ? string.text()
                : value.toString().replaceAll(".*=|]", "");
    }

    private void device(String name, int index, long bytes) throws IOException {
        write(
                "proc/net/dev",
                "Inter-|   Receive",
                " face |bytes",
                name + ":" + Long.toUnsignedString(bytes) + " 90 1 2 0 0 0 30 7 80 3 4 0 0 0 0");
        write("sys/class/net/" + name + "/ifindex", "" + index);
    }

    @Test
    void anInterfaceCountsPast32BitsAndKeepsTheKernelsIndex() throws IOException {
        device("eth0", 7, (1L << 63) + (5L << 32) + 9);
        for (String file :
                List.of("type 1", "speed 25000", "duplex full", "flags 0x1103", "operstate lowerlayerdown")) {
            write("sys/class/net/eth0/" + file.split(" ", 2)[0], file.split(" ", 2)[1]);
        }
        assertThat(walk("ifHCInOctets")).containsExactly("7=9223372058329612297");
        assertThat(walk("ifInOctets")).containsExactly("7=9");
        assertThat(walk("ifInUcastPkts")).containsExactly("7=60");
        assertThat(walk("ifOutErrors")).containsExactly("7=3");
        assertThat(walk("ifSpeed")).containsExactly("7=4294967295");
        assertThat(walk("ifHighSpeed")).containsExactly("7=25000");
        assertThat(walk("ifAdminStatus")).containsExactly("7=1");
        assertThat(walk("ifOperStatus")).containsExactly("7=2");
        assertThat(walk("ifPromiscuousMode")).containsExactly("7=1");
        assertThat(walk("dot3StatsDuplexStatus")).containsExactly("7=3");
        assertThat(walk("ifMtu")).isEmpty();

        device("tun0", 9, 0);
        await().untilAsserted(() -> assertThat(walk("ifName")).containsExactly("9=tun0"));
    }

    @Test
    void aDiskOf20TerabytesComesOutRight() throws IOException {
        write("proc/self/mounts", "proc /proc proc rw 0 0", "/dev/md0 /big\\040data xfs rw 0 0");
        spaces.put("/big data", new Volumes.Space(4096, 20 * TERABYTE, 5 * TERABYTE, TERABYTE));
        configure("includeAllDisks 10%");
        assertThat(walk("hrStorageDescr")).containsExactly("32=/big data");
        assertThat(walk("hrStorageAllocationUnits")).containsExactly("32=16384");
        assertThat(walk("hrStorageSize")).containsExactly("32=" + 20 * TERABYTE / 16384);
        assertThat(walk("hrStorageUsed")).containsExactly("32=" + 15 * TERABYTE / 16384);
        assertThat(walk("dskTotal")).containsExactly("2=" + Integer.MAX_VALUE);
        assertThat(walk("dskUsedHigh")).containsExactly("2=3");
        assertThat(walk("dskUsedLow")).containsExactly("2=" + (3L << 30));
        assertThat(walk("dskPercent")).containsExactly("2=75");
        assertThat(walk("dskPercentNode")).containsExactly("2=25");
        assertThat(walk("dskErrorMsg")).containsExactly("2=/big data: less than 10% free (= 5%)");
    }

    @Test
    void memoryOf3TerabytesIsScaledOrLeftOut() throws IOException {
        write("proc/meminfo", "MemTotal: 3221225472 kB", "MemFree: 1024 kB", "SwapFree: 500 kB");
        assertThat(walk("hrStorageAllocationUnits")).containsExactly("1=2048");
        assertThat(walk("hrStorageSize")).containsExactly("1=1610612736");
        assertThat(walk("memTotalReal")).isEmpty();
        assertThat(walk("memTotalRealX")).containsExactly("0=3221225472");
        assertThat(walk("memSwapErrorMsg")).containsExactly("0=Running out of swap space (500)");
        configure("swap 499");
        assertThat(walk("memSwapError")).containsExactly("0=0");
    }

    @Test
    void mountsKeepTheirIndexesWhileOthersComeAndGo() throws IOException {
        configure("disk /b 201", "disk /absent", "includeAllDisks 1%");
        write("proc/self/mounts", "overlay / overlay", "a /a ext4", "b /b ext4", "overlay /container overlay");
        assertThat(walk("hrStorageDescr")).containsExactly("31=/b", "33=/", "34=/a");
        assertThat(walk("dskPath")).containsExactly("1=/b", "3=/", "4=/a");
        assertThat(walk("dskErrorMsg")).containsExactly("1=/b: less than 201 free (= 200)", "3=", "4=");
        write("proc/self/mounts", "overlay / overlay", "c /denied ext4");
        assertThat(walk("hrStorageDescr")).containsExactly("33=/", "36=/denied");
        assertThat(walk("hrStorageSize")).containsExactly("33=1000");
        assertThat(walk("dskPath")).containsExactly("3=/", "6=/denied");
        write("proc/self/mounts", "c /denied ext4", "a /a ext4");
        assertThat(walk("hrStorageDescr")).containsExactly("34=/a", "36=/denied");
        assertThat(walk("dskPath")).containsExactly("4=/a", "6=/denied");
    }

    @Test
    void aHungMountLosesOnlyItsOwnSizesAndHoldsOneThread() throws IOException {
        configure("includeAllDisks 1%");
        write(
                "proc/self/mounts",
                "far:/a /hung nfs4",
                "near:/b /fine nfs4",
                "/dev/sda / ext4",
                "auto /hung-if-read autofs");
        assertThat(walk("hrStorageDescr")).containsExactly("31=/hung", "32=/fine", "33=/");
        assertThat(walk("hrStorageSize")).containsExactly("32=1000", "33=1000");
        assertThat(walk("dskPercentNode")).containsExactly("2=25", "3=25");
        assertThat(hungCalls).hasValue(1);
        serverIsBack.countDown();
        await().untilAsserted(() -> assertThat(walk("hrStorageSize")).contains("31=1000"));
    }

    @Test
    void aHundredHungMountsHoldSixteenThreadsAndLeaveLocalDisksAlone() throws IOException {
        write(
                "proc/self/mounts",
                Stream.concat(
                                IntStream.range(0, 100).mapToObj(i -> "far:/a /hung" + i + " nfs"),
                                Stream.of("/dev/sda / ext4"))
                        .toArray(String[]::new));
        assertThat(walk("hrStorageSize")).containsExactly("131=1000");
        await().untilAsserted(() -> assertThat(hungCalls).hasValue(16));
    }

    @Test
    void mountsBelowAHungMountLeaveLocalDisksAlone() throws IOException {
        write("proc/self/mounts", "far:/a /hung nfs", "a /hung/a tmpfs", "b /hung/a/b/c ext4", "/dev/sda /data ext4");
        assertThat(walk("hrStorageSize")).containsExactly("34=1000");
    }

    @Test
    void theLocalDisksThatAnswerAreAskedForTheirInodesTogether() throws IOException {
        configure("includeAllDisks 1%");
        write(
                "proc/self/mounts",
                "a / ext4",
                "b /denied ext4",
                "far:/c /net nfs",
                "d /dev devtmpfs",
                "e /dev/shm tmpfs",
                "f /full xfs");
        assertThat(walk("dskPercentNode")).containsExactly("1=25", "3=25", "5=25", "6=100");
        assertThat(askedForInodes).containsOnly(List.of("/", "/dev/shm", "/full"), List.of("/net"));
    }

    @Test
    void aDiskThatCannotTellItsInodesTakesNoOtherDisksAway() throws IOException {
        configure("includeAllDisks 1%");
        write(
                "proc/self/mounts",
                Stream.concat(
                                Stream.of("/gone"),
                                Stream.concat(IntStream.range(0, 150).mapToObj(i -> "/d" + i), Stream.of("/full")))
                        .map(path -> "disk " + path + " ext4")
                        .toArray(String[]::new));
        assertThat(walk("dskPercentNode")).hasSize(151).startsWith("2=25").endsWith("151=25", "152=100");
        assertThat(askedForInodes).allMatch(paths -> paths.size() <= 100);
    }

    @Test
    void aFigureOfMemoryIsFoundByItsWholeName() throws IOException {
        write(
                "proc/meminfo",
                "MemTotal:  900 kB",
                "SwapCached:  7 kB",
                "Cached:  20 kB",
                "ShmemHugePages:  9 kB",
                "SReclaimable:  3 kB");
        assertThat(walk("memCached")).containsExactly("0=23");
        assertThat(walk("memShared")).isEmpty();
    }

    private void process(int pid, String name, char state, String... command) throws IOException {
        write(
                "proc/" + pid + "/stat",
                pid + " (" + name + ") " + state + " 1 1 1 0 -1 0 0 0 0 0 30 12 0 0 20 0 1 0 5 9999 0 0");
        write("proc/" + pid + "/cmdline", String.join("\0", command) + "\0");
    }

    @Test
    void processesShowTheirArgumentsWithoutSecrets() throws IOException {
        process(1, "(a) b", 'S', "/bin/app", "-Ddb.password=abc", "-v", "--token", "abc");
        process(20, "gone", 'Z');
        process(30, "long", 'R', "long", "https://user:" + "x".repeat(5000) + "@host");
        write("proc/40/stat", "");
        assertThat(walk("hrSWRunName")).containsExactly("1=(a) b", "20=gone", "30=long");
        assertThat(walk("hrSWRunPath")).containsExactly("1=/bin/app", "20=", "30=long");
        assertThat(walk("hrSWRunParameters"))
                .containsExactly("1=-Ddb.password=**** -v --token ****", "20=", "30=https://user:****@");
        assertThat(walk("hrSWRunStatus")).containsExactly("1=2", "20=4", "30=1");
        assertThat(walk("hrSWRunPerfCPU")).contains("1=42");
    }

    @Test
    void processesAreCountedOnlyIfAllCanBeSeen() throws IOException {
        configure("proc a", "proc b 1", "proc c 0 0", "proc d 9 2", "proc e 1 1");
        int pid = 1;
        for (String name : List.of("e", "b", "b", "c", "d")) {
            process(pid++, name, 'S');
        }
        assertThat(walk("prErrMessage"))
                .containsExactly(
                        "1=No a process running",
                        "2=Too many b running (# = 2)",
                        "3=c process should not be running.",
                        "4=Too few d running (# = 1)",
                        "5=");
        Files.delete(root.resolve("proc/1/stat"));
        assertThat(walk("prErrorFlag")).isEmpty();
        assertThat(walk("hrSystemProcesses")).isEmpty();
    }

    @Test
    void aLoadAtItsLimitIsAnError() throws IOException {
        write("proc/loadavg", "4.35 2.00 1.99 1/100 4711");
        configure("load 0 2");
        assertThat(walk("laLoadInt")).containsExactly("1=435", "2=200", "3=199");
        assertThat(walk("laErrMessage")).containsExactly("1=", "2=5 min Load Average too high (= 2.00)", "3=");
    }

    /** Processor 2 is a quarter busy for the first minute and then fully, half of that for a guest. The disk is half busy. */
    private void sampleAt(int second) throws IOException {
        int user = 25 * Math.min(second, 60) + 100 * Math.max(0, second - 60);
        String ticks = " " + user + " 0 0 " + (100 * second - user) + " 0 0 0 0 " + user / 2 + " 0";
        write("proc/stat", "cpu " + ticks, "cpu2" + ticks, "ctxt " + 300 * second);
        write("proc/vmstat", "pgpgout " + 10 * second);
        write(
                "proc/diskstats",
                "8 0 sda 1 0 " + (1L << 33) + " 0 2 0 0 0 0 " + ((0xFFFF_F000L + 500L * second) & 0xFFFF_FFFFL) + " 0");
        host.history.sample(TimeUnit.SECONDS.toNanos(second));
    }

    @Test
    void averagesCoverTheLastMinute() throws IOException {
        sampleAt(0);
        assertThat(walk("hrProcessorFrwID")).hasSize(1);
        assertThat(walk("hrProcessorLoad")).isEmpty();
        for (int second = 5; second <= 60; second += 5) {
            sampleAt(second);
        }
        assertThat(walk("hrProcessorLoad")).containsExactly("196610=25");
        assertThat(walk("ssSysContext")).containsExactly("0=300");
        assertThat(walk("ssIOSent")).containsExactly("0=20");
        assertThat(walk("ssRawContexts")).containsExactly("0=18000");
        assertThat(walk("ssIORawSent")).containsExactly("0=1200");
        assertThat(walk("diskIOLA1")).containsExactly("1=31");
        assertThat(walk("diskIOLA15")).containsExactly("1=3");
        assertThat(walk("diskIONReadX")).containsExactly("1=" + (1L << 42));
        for (int second = 65; second <= 120; second += 5) {
            sampleAt(second);
        }
        assertThat(walk("ssCpuUser")).containsExactly("0=100");
    }
}
