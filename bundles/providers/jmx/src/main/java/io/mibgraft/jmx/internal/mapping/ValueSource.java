package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.jmx.internal.mbeans.MBeans;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * Where the value of a scalar or of a row's cell is read from.
 *
 * @param afterWrite forgets the values that have been read
 */
record ValueSource(ObjectName mbean, MBeans.AttributeValues values, Runnable afterWrite) {
    ValueSource(ObjectName mbean, MBeans.AttributeValues values) {
        this(mbean, values, () -> {});
    }

    /** Returns a source for one element of an attribute, which {@link AttributePath#inElement} reads. */
    static ValueSource ofElement(ObjectName mbean, @Nullable Object element) {
        return new ValueSource(mbean, any -> element);
    }
}
