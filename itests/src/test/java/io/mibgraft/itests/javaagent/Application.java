package io.mibgraft.itests.javaagent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;
import javax.management.MBeanServerFactory;

/** Stands for somebody else's program. It answers questions about its JVM, and returns from main at the end of its input. */
public final class Application {
    /** Takes effect only if nobody has touched java.util.logging before. */
    public static final class OwnLogging extends LogManager {}

    private Application() {}

    public static void main(String[] none) throws IOException {
        Properties atStart = (Properties) System.getProperties().clone();
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, failure) -> Runtime.getRuntime().halt(9));
        System.out.println("started");
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            System.out.println(answer(line, atStart));
        }
    }

    private static Object answer(String question, Properties atStart) {
        return switch (question) {
            case "threads" ->
                Thread.getAllStackTraces().keySet().stream()
                                .filter(thread -> !thread.isDaemon())
                                .map(Thread::getName)
                                .toList()
                        + " of " + Thread.activeCount();
            case "properties" ->
                System.getProperties().entrySet().stream()
                        .filter(property -> !atStart.entrySet().contains(property)
                                && !property.getKey().equals("user.timezone"))
                        .toList();
            case "loader" ->
                new CompletableFuture<Object>()
                        .orTimeout(200, TimeUnit.MILLISECONDS)
                        .exceptionally(late ->
                                Thread.currentThread().getContextClassLoader().getName())
                        .join();
            case "servers" -> MBeanServerFactory.findMBeanServer(null).size();
            case "jmx" -> ManagementFactory.getPlatformMBeanServer().getDefaultDomain();
            case "logging" -> {
                System.setProperty("java.util.logging.manager", Application.class.getName() + "$OwnLogging");
                yield LogManager.getLogManager().getClass().getSimpleName();
            }
            default -> "unknown";
        };
    }
}
