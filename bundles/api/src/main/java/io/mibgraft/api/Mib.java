package io.mibgraft.api;

import io.mibgraft.api.internal.DeclaredTree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A MIB module: its objects, where their values come from, and the regions to register. Start at {@link #module}. */
public final class Mib {
    private final String name;
    private final Oid root;
    private final String description;
    private final List<MibObject> objects;
    private final List<Region> regions;
    private final Duration maxAge;
    private final Subtree tree;
    private final List<NotificationType<?>> notifications;
    private final Map<Oid, String> capabilities;

    Mib(MibBuilder builder) {
        name = builder.name;
        root = builder.root;
        description = builder.description;
        objects = builder.declarations.objects();
        regions = builder.regions();
        maxAge = builder.maxAge;
        notifications = List.copyOf(builder.notifications);
        capabilities = Collections.unmodifiableMap(new TreeMap<>(builder.capabilities));
        tree = new DeclaredTree(builder.declarations.nodes());
    }

    /** Starts a module, such as {@code EXAMPLE-QUEUE-MIB}, whose objects lie under {@code root}. */
    public static MibBuilder module(String name, Oid root) {
        return new MibBuilder(name, root);
    }

    public String name() {
        return name;
    }

    public Oid root() {
        return root;
    }

    /** Returns the description, which may be empty. */
    public String description() {
        return description;
    }

    /** Returns the declared objects in the order of their OIDs. */
    public List<MibObject> objects() {
        return objects;
    }

    /** Returns the object with this name. */
    public Optional<MibObject> object(String objectName) {
        return objects.stream()
                .filter(object -> object.name().equals(objectName))
                .findFirst();
    }

    /** Returns the declared notifications. */
    public List<NotificationType<?>> notifications() {
        return notifications;
    }

    /** Returns a declared notification, filled from an event. */
    public <E> Notification notification(NotificationType<E> type, E event) {
        if (!notifications.contains(type)) {
            throw new IllegalArgumentException(
                    name + " does not declare " + type.name() + "; pass it to MibBuilder.notification");
        }
        return type.fill(this, event);
    }

    /** Returns the description of each row for sysORTable, by its sysORID. */
    public Map<Oid, String> capabilities() {
        return capabilities;
    }

    /** Returns the regions that are registered with the master. */
    public List<Region> regions() {
        return regions;
    }

    /** Returns how long a value may be served after it was read. */
    public Duration maxAge() {
        return maxAge;
    }

    /** Returns all of the module's objects as one tree. */
    public Subtree tree() {
        return tree;
    }

    @Override
    public String toString() {
        return name;
    }
}
