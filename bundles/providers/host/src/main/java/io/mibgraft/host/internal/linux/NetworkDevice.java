package io.mibgraft.host.internal.linux;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A network interface: its counters from {@code /proc/net/dev}, and the rest from {@code /sys} when it is asked for. */
public record NetworkDevice(KernelFiles files, int index, String name, Traffic in, Traffic out, long multicastsIn) {
    private static final int FLAG_UP = 0x1;
    private static final int FLAG_PROMISCUOUS = 0x100;

    /** The counters of one direction. They are unsigned. */
    public record Traffic(long bytes, long packets, long errors, long drops) {
        private static Traffic at(List<Long> counts, int first) {
            return new Traffic(counts.get(first), counts.get(first + 1), counts.get(first + 2), counts.get(first + 3));
        }
    }

    public static List<NetworkDevice> read(KernelFiles files) {
        List<NetworkDevice> devices = new ArrayList<>();
        for (String line : files.lines("proc/net/dev")) {
            List<String> words = KernelFiles.words(line.replace(':', ' '), 13);
            Long index =
                    line.contains(":") && words.size() == 13 ? files.number(fileOf(words.get(0), "ifindex")) : null;
            if (index != null) {
                List<Long> counts = KernelFiles.counters(words, 1);
                devices.add(new NetworkDevice(
                        files,
                        index.intValue(),
                        words.get(0),
                        Traffic.at(counts, 0),
                        Traffic.at(counts, 8),
                        counts.get(7)));
            }
        }
        return devices;
    }

    private static String fileOf(String name, String attribute) {
        return "sys/class/net/" + name + "/" + attribute;
    }

    public @Nullable String text(String attribute) {
        return files.text(fileOf(name, attribute));
    }

    public @Nullable Long number(String attribute) {
        return files.number(fileOf(name, attribute));
    }

    public boolean hasHardware() {
        return files.exists(fileOf(name, "device"));
    }

    public @Nullable Boolean isEnabled() {
        return flag(FLAG_UP);
    }

    public @Nullable Boolean isPromiscuous() {
        return flag(FLAG_PROMISCUOUS);
    }

    /** A driver that cannot tell, such as the loopback's, says {@code unknown} while it works. */
    public @Nullable Boolean isRunning() {
        String state = text("operstate");
        return state == null
                ? null
                : state.equals("up") || (state.equals("unknown") && Boolean.TRUE.equals(isEnabled()));
    }

    /** Some drivers count multicasts that they never passed on. */
    public long unicastsIn() {
        return Long.compareUnsigned(in.packets(), multicastsIn) < 0 ? 0 : in.packets() - multicastsIn;
    }

    /** Returns the hardware address, which is empty if there is none. */
    public byte @Nullable [] address() {
        String text = text("address");
        return text == null ? null : HexFormat.ofDelimiter(":").parseHex(text.matches("[0:]*") ? "" : text);
    }

    private @Nullable Boolean flag(int bit) {
        Long flags = number("flags");
        return flags == null ? null : (flags & bit) != 0;
    }
}
