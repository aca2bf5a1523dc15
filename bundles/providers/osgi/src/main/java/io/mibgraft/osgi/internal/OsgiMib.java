package io.mibgraft.osgi.internal;

import io.mibgraft.api.Agent;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.api.runtime.SubagentMXBean.Status;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.common.index.IndexText;
import io.mibgraft.osgi.internal.Container.BundleRow;
import io.mibgraft.osgi.internal.Container.BundleState;
import io.mibgraft.osgi.internal.Container.ComponentRow;
import io.mibgraft.osgi.internal.Container.ComponentState;
import io.mibgraft.osgi.internal.Container.FeatureRow;
import io.mibgraft.osgi.internal.Container.FeatureState;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.karaf.features.FeaturesService;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.metatype.annotations.Designate;

/** MIBGRAFT-OSGI-MIB. */
@Component(service = MibProvider.class, configurationPid = OsgiSettings.PID)
@Designate(ocd = OsgiSettings.OsgiConfig.class)
public final class OsgiMib implements MibProvider {
    static final Syntax<String> NAME = indexText(108);
    static final Syntax<BundleState> BUNDLE_STATE = Syntax.enumeration(BundleState.class);
    static final Syntax<ComponentState> COMPONENT_STATE = Syntax.enumeration(ComponentState.class);

    private final Container container;
    private final SubagentRuntime session;
    private final Oid root;
    private final boolean allowControl;
    private final FailureWatcher watch;
    private String fault = "";

    @Activate
    public OsgiMib(
            BundleContext context,
            Map<String, Object> properties,
            @Reference ServiceComponentRuntime scr,
            @Reference FeaturesService features,
            @Reference SubagentRuntime session) {
        OsgiSettings read;
        try {
            read = OsgiSettings.of(properties);
        } catch (IllegalArgumentException e) {
            // If it were thrown here, the log would have the framework's stack traces and not the file's name.
            fault = "mend etc/" + OsgiSettings.PID + ".cfg; " + e.getMessage();
            read = new OsgiSettings(Oid.ZERO_DOT_ZERO, false);
        }
        this.root = read.root();
        this.allowControl = read.allowControl();
        this.container = new Container(context, scr, features);
        this.session = session;
        this.watch = new FailureWatcher(container, root);
    }

    @Override
    public Mib mib() {
        if (!fault.isEmpty()) {
            throw new IllegalArgumentException(fault);
        }
        MibBuilder module = Mib.module("MIBGRAFT-OSGI-MIB", root)
                .group(
                        1,
                        "osgiBundles",
                        group -> counts(
                                        group,
                                        "osgiBundles",
                                        BundleState.class,
                                        () -> container.bundles().stream().map(BundleRow::state))
                                .table(10, "osgiBundleTable", container::bundles, this::bundleColumns))
                .group(
                        2,
                        "osgiFeatures",
                        group -> counts(
                                        group,
                                        "osgiFeatures",
                                        FeatureState.class,
                                        () -> container.features().stream().map(FeatureRow::state))
                                .table(10, "osgiFeatureTable", container::features, OsgiMib::featureColumns))
                .group(
                        3,
                        "osgiComponents",
                        group -> counts(
                                        group,
                                        "osgiComponents",
                                        ComponentState.class,
                                        () -> container.components().stream().map(ComponentRow::state))
                                .table(10, "osgiComponentTable", container::components, OsgiMib::componentColumns))
                .group(4, "osgiAgentx", this::sessionScalars);
        watch.types().forEach(module::notification);
        return module.descriptions(ResourceBundle.getBundle("io.mibgraft.osgi.internal.descriptions"))
                .build();
    }

    private static Syntax<String> indexText(int maxBytes) {
        return Syntax.utf8String(0, maxBytes).map(name -> IndexText.fit(name, maxBytes), name -> name);
    }

    /** Declares one count for each state, at the arc that is the state's number. */
    private static <E extends Enum<E>> MibBuilder counts(
            MibBuilder group, String prefix, Class<E> type, Supplier<Stream<E>> states) {
        Syntax<E> syntax = Syntax.enumeration(type);
        syntax.labels()
                .forEach((number, label) -> group.scalar(
                        number,
                        prefix + label.substring(0, 1).toUpperCase(Locale.ROOT) + label.substring(1),
                        Syntax.GAUGE32,
                        () -> states.get()
                                .filter(syntax.decode(new Value.Integer32(number))::equals)
                                .count()));
        return group;
    }

    private void bundleColumns(TableBuilder<BundleRow> table) {
        table.index(1, "osgiBundleId", Syntax.UNSIGNED32, BundleRow::id)
                .column(2, "osgiBundleSymbolicName", Syntax.UTF8_STRING, BundleRow::name)
                .column(
                        3,
                        "osgiBundleVersion",
                        Syntax.UTF8_STRING,
                        row -> row.bundle().getVersion().toString())
                .column(
                        5,
                        "osgiBundleStartLevel",
                        Syntax.INTEGER32,
                        row -> row.bundle().getState() == Bundle.UNINSTALLED
                                ? null
                                : row.bundle().adapt(BundleStartLevel.class).getStartLevel())
                .column(
                        6,
                        "osgiBundleFragment",
                        Syntax.TRUTH_VALUE,
                        row -> row.bundle().getHeaders("").get(Constants.FRAGMENT_HOST) != null);
        if (allowControl) {
            table.column(4, "osgiBundleState", BUNDLE_STATE, BundleRow::state, this::control, OsgiMib::checkControl);
        } else {
            table.column(4, "osgiBundleState", BUNDLE_STATE, BundleRow::state);
        }
    }

    private static void checkControl(BundleRow row, BundleState wanted) {
        if (wanted != BundleState.ACTIVE && wanted != BundleState.RESOLVED) {
            throw new SnmpException(
                    ErrorStatus.WRONG_VALUE, "write active(6) to start a bundle, or resolved(3) to stop it");
        }
        if (row.id() == 0
                || row.name()
                        .matches("io\\.mibgraft\\.(codec|transport|subagent|security|master|osgi)"
                                + "|org\\.apache\\.(felix\\.(scr|configadmin)|karaf\\.features\\.core)")) {
            throw new IllegalArgumentException("stopping " + row.name() + " would leave no way to start it again");
        }
    }

    private void control(BundleRow row, BundleState wanted) {
        try {
            if (wanted == BundleState.ACTIVE) {
                row.bundle().start();
            } else {
                watch.expectStop(row.id());
                row.bundle().stop();
            }
        } catch (BundleException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    private static void featureColumns(TableBuilder<FeatureRow> table) {
        table.index(1, "osgiFeatureName", indexText(64), FeatureRow::name)
                .readable()
                .index(2, "osgiFeatureVersion", indexText(32), FeatureRow::version)
                .readable()
                .column(3, "osgiFeatureState", Syntax.enumeration(FeatureState.class), FeatureRow::state);
    }

    private static void componentColumns(TableBuilder<ComponentRow> table) {
        table.index("osgiBundleId", Syntax.UNSIGNED32, ComponentRow::bundleId)
                .index(1, "osgiComponentName", NAME, ComponentRow::name)
                .readable()
                .column(2, "osgiComponentState", COMPONENT_STATE, ComponentRow::state);
    }

    private void sessionScalars(MibBuilder group) {
        Function<ToLongFunction<Status>, Supplier<Number>> of = getter -> () -> getter.applyAsLong(session.getStatus());
        group.scalar(1, "osgiAgentxSessionsOpened", Syntax.COUNTER32, of.apply(Status::sessionsOpened))
                .scalar(
                        2,
                        "osgiAgentxSessionUptime",
                        Syntax.TIME_TICKS,
                        () -> Duration.ofMillis(session.getStatus().uptimeMillis()))
                .scalar(3, "osgiAgentxRequests", Syntax.COUNTER64, of.apply(Status::requests))
                .scalar(4, "osgiAgentxFailedRequests", Syntax.COUNTER64, of.apply(Status::failedRequests))
                .scalar(5, "osgiAgentxNotificationsSent", Syntax.COUNTER64, of.apply(Status::notificationsSent))
                .scalar(6, "osgiAgentxNotificationsDropped", Syntax.COUNTER64, of.apply(Status::notificationsDropped))
                .scalar(7, "osgiAgentxNotificationsWaiting", Syntax.GAUGE32, of.apply(Status::notificationsWaiting));
    }

    @Override
    public void started(Agent agent) {
        watch.reportTo(agent);
    }

    @Deactivate
    void deactivate() {
        watch.close();
    }
}
