package io.mibgraft.jvm.mib;

import static io.mibgraft.jvm.mib.Conventions.COUNT;
import static io.mibgraft.jvm.mib.Conventions.NAME;
import static io.mibgraft.jvm.mib.Conventions.POSITION;
import static io.mibgraft.smi.Syntax.DISPLAY_STRING;

import io.mibgraft.api.MibBuilder;
import io.mibgraft.common.secrets.Secrets;
import java.lang.management.OperatingSystemMXBean;
import java.lang.management.RuntimeMXBean;
import java.util.List;
import java.util.stream.IntStream;

/** The jvmRuntime group. */
final class RuntimeGroup {
    private record ListEntry(int position, String text) {}

    private RuntimeGroup() {}

    static void declare(JvmBeans jvm, MibBuilder group) {
        RuntimeMXBean runtime = jvm.one(RuntimeMXBean.class);
        group.scalar(1, "jvmRTName", DISPLAY_STRING, jvm::processName)
                .scalar(2, "jvmRTVMName", NAME, runtime::getVmName)
                .scalar(3, "jvmRTVMVendor", DISPLAY_STRING, runtime::getVmVendor)
                .scalar(4, "jvmRTVMVersion", DISPLAY_STRING, runtime::getVmVersion)
                .scalar(5, "jvmRTSpecName", DISPLAY_STRING, runtime::getSpecName)
                .scalar(6, "jvmRTSpecVendor", DISPLAY_STRING, runtime::getSpecVendor)
                .scalar(7, "jvmRTSpecVersion", DISPLAY_STRING, runtime::getSpecVersion)
                .scalar(8, "jvmRTManagementSpecVersion", DISPLAY_STRING, runtime::getManagementSpecVersion)
                .scalar(9, "jvmRTBootClassPathSupport", Conventions.SUPPORTED, runtime::isBootClassPathSupported)
                .scalar(
                        10,
                        "jvmRTInputArgsCount",
                        POSITION,
                        () -> runtime.getInputArguments().size())
                .scalar(11, "jvmRTUptimeMs", COUNT, runtime::getUptime)
                .scalar(12, "jvmRTStartTimeMs", COUNT, runtime::getStartTime);
        list(
                group,
                20,
                "jvmRTInputArgs",
                runtime.getInputArguments().stream().map(Secrets::mask).toList());
        list(
                group,
                21,
                "jvmRTBootClassPath",
                split(jvm, runtime.isBootClassPathSupported() ? runtime.getBootClassPath() : ""));
        list(group, 22, "jvmRTClassPath", split(jvm, runtime.getClassPath()));
        list(group, 23, "jvmRTLibraryPath", split(jvm, runtime.getLibraryPath()));
    }

    private static List<String> split(JvmBeans jvm, String path) {
        String separator = jvm.one(OperatingSystemMXBean.class).getName().startsWith("Windows") ? ";" : ":";
        return path.isEmpty() ? List.of() : List.of(path.split(separator, -1));
    }

    private static void list(MibBuilder group, int arc, String prefix, List<String> texts) {
        List<ListEntry> items = IntStream.range(0, texts.size())
                .mapToObj(i -> new ListEntry(i + 1, texts.get(i)))
                .toList();
        group.table(
                arc,
                prefix + "Table",
                () -> items,
                table -> table.index(1, prefix + "Index", POSITION, ListEntry::position)
                        .column(2, prefix + "Item", NAME, ListEntry::text));
    }
}
