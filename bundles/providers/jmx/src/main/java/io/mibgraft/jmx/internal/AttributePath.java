package io.mibgraft.jmx.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.management.Attribute;
import javax.management.AttributeNotFoundException;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.RuntimeMBeanException;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenType;
import org.jspecify.annotations.Nullable;

/** An attribute, or with dots after it an item inside its CompositeData. */
record AttributePath(MBeanServer server, String text) {
    private List<String> steps() {
        return List.of(text.split("\\.", -1));
    }

    /** Returns null where the MBean has gone, lacks the attribute, or does not support it. */
    @Nullable
    Object read(ObjectName mbean) {
        try {
            Object value = server.getAttribute(mbean, steps().get(0));
            for (String item : steps().subList(1, steps().size())) {
                value = value instanceof CompositeData data && data.containsKey(item) ? data.get(item) : null;
            }
            return value;
        } catch (InstanceNotFoundException | AttributeNotFoundException absent) {
            return null;
        } catch (RuntimeMBeanException e) {
            if (e.getCause() instanceof UnsupportedOperationException) {
                return null;
            }
            throw e;
        } catch (JMException e) {
            throw new IllegalStateException("cannot read " + text + " of " + mbean, e);
        }
    }

    void write(ObjectName mbean, @Nullable Object value) {
        try {
            server.setAttribute(mbean, new Attribute(text, value));
        } catch (JMException e) {
            throw new IllegalStateException("cannot write " + text + " of " + mbean, e);
        }
    }

    /** Returns the attribute's description, if the MBean has one of this name. */
    Optional<MBeanAttributeInfo> infoIn(ObjectName mbean) {
        try {
            return Arrays.stream(server.getMBeanInfo(mbean).getAttributes())
                    .filter(info -> info.getName().equals(steps().get(0)))
                    .findFirst();
        } catch (JMException gone) {
            return Optional.empty();
        }
    }

    /** Returns the name of the Java type at the end of the path, if the MBean has that path. */
    Optional<String> typeIn(ObjectName mbean) {
        return infoIn(mbean).flatMap(info -> {
            if (steps().size() == 1 && !info.getType().equals(Object.class.getName())) {
                return Optional.of(info.getType());
            }
            if (!(info.getDescriptor().getFieldValue("openType") instanceof OpenType<?> declared)) {
                return Optional.ofNullable(read(mbean))
                        .map(value -> value.getClass().getName());
            }
            OpenType<?> type = declared;
            for (String item : steps().subList(1, steps().size())) {
                type = type instanceof CompositeType composite ? composite.getType(item) : null;
            }
            return Optional.ofNullable(type).map(OpenType::getClassName);
        });
    }
}
