package io.mibgraft.itests.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the measures that the arguments name, or all but the last two, and prints medians and ratios. */
public final class Benchmark {
    private Benchmark() {}

    public static void main(String[] arguments) {
        Map<String, Runnable> measures = new LinkedHashMap<>();
        measures.put("walk", Walks::behindSnmpd);
        measures.put("master", Walks::throughOurMaster);
        measures.put("cold", Walks::cold);
        measures.put("mbeans", MBeanPolls::measure);
        measures.put("host", HostPolls::measure);
        measures.put("release", Footprint::againstTheRelease);
        measures.put("rows", Walks::byRows);
        measures.put("pollers", Gets::concurrent);
        measures.put("scalar", Gets::uncached);
        measures.put("providers", Gets::byProviders);
        measures.put("hang", Gets::besideAHang);
        measures.put("idle", Footprint::idle);
        measures.put("start", Footprint::start);
        measures.put("javaagent", AgentCost::measure);
        measures.put("alarms", Footprint::alarms);
        List<String> usual = List.copyOf(measures.keySet());
        measures.put("polling", Walks::withAndWithoutPolling);
        measures.put("micro", Micro::run);
        List<String> chosen = arguments.length == 0 ? usual : List.of(arguments);
        if (!measures.keySet().containsAll(chosen)) {
            System.err.println("The measures are " + String.join(", ", measures.keySet()));
            System.exit(2);
        }
        Report.heading();
        chosen.forEach(name -> measures.get(name).run());
    }
}
