package io.mibgraft.itests.karaf;

import static io.mibgraft.itests.fixture.Project.EXAMPLE;
import static org.junit.Assert.assertTrue;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.options;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.configureConsole;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.karafDistributionConfiguration;

import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.inject.Inject;
import org.apache.karaf.features.FeaturesService;
import org.junit.After;
import org.junit.Before;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.BundleListener;

/** The features in a stock Karaf, against a real snmpd. The tests run inside the container. */
public abstract class WithKaraf {
    static final String QUEUE_COUNT = EXAMPLE + ".1.1.0";
    static final String PROCESSORS = Project.JVM + ".6.4.0";

    @Inject
    BundleContext context;

    @Inject
    FeaturesService features;

    Snmpd snmpd;
    Bundle example;

    @Configuration
    public Option[] container() {
        Path target = Project.ROOT.resolve("itests/target");
        String mvn = "org.ops4j.pax.url.mvn";
        return options(
                karafDistributionConfiguration()
                        .frameworkUrl(Path.of(System.getProperty("karaf.archive"))
                                .toUri()
                                .toString())
                        .karafVersion(System.getProperty("karaf.version"))
                        .unpackDirectory(target.resolve("exam").toFile())
                        .useDeployFolder(false),
                configureConsole().ignoreLocalConsole().ignoreRemoteShell(),
                editConfigurationFilePut(
                        "etc/" + mvn + ".cfg",
                        mvn + ".repositories",
                        target.resolve("repository").toUri() + "@id=staged"),
                editConfigurationFilePut("etc/" + mvn + ".cfg", mvn + ".localRepository", "${karaf.data}/repository"),
                editConfigurationFilePut(
                        "etc/org.apache.karaf.management.cfg", "rmiRegistryPort", "" + Processes.freePort()),
                editConfigurationFilePut(
                        "etc/org.apache.karaf.management.cfg", "rmiServerPort", "" + Processes.freePort()),
                CoreOptions.vmOptions("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                systemProperty("mibgraft.root").value(Project.ROOT.toString()),
                systemProperty("mibgraft.version").value(Project.VERSION),
                bundle(jarOf("org.hamcrest.collection.IsIn")),
                bundle(jarOf("org.awaitility.Awaitility")));
    }

    private static String jarOf(String type) {
        return Processes.unchecked(() -> Class.forName(type))
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
    }

    @Before
    public void installTheFeature() throws Exception {
        snmpd = new Snmpd().start();
        pointAt(snmpd.socket.toString());
        features.addRepository(URI.create("mvn:io.mibgraft/mibgraft-features/" + Project.VERSION + "/xml/features"));
        features.installFeature("agentx-jvm", EnumSet.of(FeaturesService.Option.NoAutoRefreshBundles));
        awaitValue(PROCESSORS, "INTEGER");
    }

    @After
    public void clear() throws BundleException {
        if (example != null && example.getState() != Bundle.UNINSTALLED) {
            example.uninstall();
        }
        snmpd.close();
    }

    static void pointAt(String address) throws IOException {
        Files.writeString(
                Path.of(System.getProperty("karaf.etc"), "io.mibgraft.subagent.cfg"), "address = " + address + "\n");
    }

    void awaitValue(String name, String value) {
        Eventually.shows(() -> snmpd.client.get(name), value);
    }

    void deployExample() throws BundleException, InterruptedException {
        example = context.installBundle(Project.example("queues").toUri().toString());
        untilStarted(example, example::start);
        awaitValue(QUEUE_COUNT, "Gauge32: 2");
    }

    /** Something that ends with the start of a bundle. */
    interface Action {
        void make() throws BundleException;
    }

    /**
     * Makes the change, and waits until the container's listeners have heard of it. Karaf's feature deployer resolves
     * a bundle when it hears of it; should that fall into the next update, Felix fails the update for want of its lock.
     */
    void untilStarted(Bundle bundle, Action change) throws BundleException, InterruptedException {
        CountDownLatch heard = new CountDownLatch(1);
        BundleListener listener = event -> {
            if (event.getType() == BundleEvent.STARTED && event.getBundle().equals(bundle)) {
                heard.countDown();
            }
        };
        context.addBundleListener(listener);
        try {
            change.make();
            assertTrue(bundle + " has not started", heard.await(1, TimeUnit.MINUTES));
        } finally {
            context.removeBundleListener(listener);
        }
    }

    Bundle named(String symbolicName) {
        return Arrays.stream(context.getBundles())
                .filter(each -> symbolicName.equals(each.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }
}
