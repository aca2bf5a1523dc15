package io.mibgraft.itests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** A program with as many MBeans as its system property {@code count} says. For each line of input, it prints the bytes that it has allocated. */
public final class ManyMBeans {
    private ManyMBeans() {}

    /** Ten attributes, as a queue has them. */
    public interface QueueMBean {
        long getEnqueued();

        long getDequeued();

        long getExpired();

        long getBytesIn();

        long getBytesOut();

        int getDepth();

        int getConsumers();

        int getProducers();

        int getLimit();

        int getInFlight();
    }

    /** Every value follows from the queue's number. */
    public record Queue(int number) implements QueueMBean {
        @Override
        public long getEnqueued() {
            return number * 1000L;
        }

        @Override
        public long getDequeued() {
            return number * 999L;
        }

        @Override
        public long getExpired() {
            return number;
        }

        @Override
        public long getBytesIn() {
            return number * 5_000_000_000L;
        }

        @Override
        public long getBytesOut() {
            return number * 4_000_000_000L;
        }

        @Override
        public int getDepth() {
            return number % 100;
        }

        @Override
        public int getConsumers() {
            return number % 7;
        }

        @Override
        public int getProducers() {
            return number % 3;
        }

        @Override
        public int getLimit() {
            return number * 2;
        }

        @Override
        public int getInFlight() {
            return number % 11;
        }
    }

    public static void main(String[] none) throws Exception {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        for (int i = 1; i <= Integer.getInteger("count"); i++) {
            server.registerMBean(new Queue(i), new ObjectName("bench:type=Queue,name=queue-" + i));
        }
        System.out.println("ready");
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        while (input.readLine() != null) {
            System.out.println(server.getAttribute(
                    new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME), "TotalThreadAllocatedBytes"));
        }
    }
}
