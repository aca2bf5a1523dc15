package io.mibgraft.subagent.internal.provider;

import io.mibgraft.api.MibProvider;
import io.mibgraft.smi.Value.OctetString;
import java.util.Map;
import java.util.Objects;

/** The context and priority that a provider asks for. */
public record Placement(OctetString context, int priority) {
    private static final int DEFAULT_PRIORITY = 127;

    /**
     * Reads a provider's service properties.
     *
     * @throws IllegalArgumentException naming the property and the cause
     */
    public static Placement of(Map<String, ?> properties) {
        Object context = Objects.requireNonNullElse(properties.get(MibProvider.CONTEXT), "");
        if (!(context instanceof String name)) {
            throw new IllegalArgumentException(
                    MibProvider.CONTEXT + " is one string; publish a service for each context");
        }
        String priority = Objects.toString(properties.get(MibProvider.PRIORITY), "" + DEFAULT_PRIORITY)
                .strip();
        int number = priority.matches("\\d{1,3}") ? Integer.parseInt(priority) : 0;
        if (number < 1 || number > 255) {
            throw new IllegalArgumentException(MibProvider.PRIORITY + " is from 1 to 255, found " + priority);
        }
        return new Placement(OctetString.of(name), number);
    }

    /** Returns this in a context, unless it names one of its own. */
    public Placement orIn(String fallback) {
        return context.length() == 0 ? new Placement(OctetString.of(fallback), priority) : this;
    }

    /** Returns the words that follow a name in a message; none for the default context. */
    @Override
    public String toString() {
        return context.length() == 0 ? "" : " in context " + context;
    }
}
