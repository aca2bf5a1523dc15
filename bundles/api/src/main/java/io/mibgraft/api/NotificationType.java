package io.mibgraft.api;

import io.mibgraft.api.internal.Field;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Declares a notification, and how to fill it from an event. Its objects are scalars and columns of the {@link Mib} that
 * it is {@linkplain MibBuilder#notification added} to. Immutable.
 *
 * @param <E> the Java type of the event
 */
public final class NotificationType<E> {
    private final String name;
    private final Oid oid;
    private final String description;
    private final List<Field<E, ?>> objects;
    private final List<Field<E, ?>> indexes;

    private NotificationType(
            String name, Oid oid, String description, List<Field<E, ?>> objects, List<Field<E, ?>> indexes) {
        this.name = name;
        this.oid = oid;
        this.description = description;
        this.objects = objects;
        this.indexes = indexes;
    }

    /** Starts a declaration. For SNMPv1 managers, the OID's last arc but one should be 0. */
    public static <E> NotificationType<E> of(Oid oid, String name) {
        return new NotificationType<>(name, oid, "", List.of(), List.of());
    }

    /** Returns this with a description. */
    public NotificationType<E> description(String text) {
        return new NotificationType<>(name, oid, text, objects, indexes);
    }

    /** Returns this with one more object. */
    public <T> NotificationType<E> object(
            String objectName, Syntax<T> syntax, Function<? super E, ? extends T> getter) {
        return new NotificationType<>(
                name, oid, description, plus(objects, new Field<>(objectName, syntax, getter)), indexes);
    }

    /** Returns this with the value of an index object, which says what row the columns among the objects are from. */
    public <T> NotificationType<E> index(String indexName, Syntax<T> syntax, Function<? super E, ? extends T> getter) {
        return new NotificationType<>(
                name, oid, description, objects, plus(indexes, new Field<>(indexName, syntax, getter)));
    }

    private List<Field<E, ?>> plus(List<Field<E, ?>> fields, Field<E, ?> more) {
        return Stream.concat(fields.stream(), Stream.of(more)).toList();
    }

    public String name() {
        return name;
    }

    public Oid oid() {
        return oid;
    }

    /** Returns the description, which may be empty. */
    public String description() {
        return description;
    }

    /** Returns the names of the objects, in order. */
    public List<String> objectNames() {
        return objects.stream().map(Field::name).toList();
    }

    /** Checks that the module has each object, with the same type, and that each index is given. */
    void check(Mib mib) {
        for (Field<E, ?> field : objects) {
            MibObject object = declared(mib, field);
            requireType(field, object.syntax().orElseThrow());
            for (int i = 0; i < object.indexNames().size(); i++) {
                requireType(
                        indexNamed(object.indexNames().get(i)),
                        object.index().orElseThrow().parts().get(i));
            }
        }
    }

    Notification fill(Mib mib, E event) {
        Notification notification = Notification.of(oid);
        for (Field<E, ?> field : objects) {
            MibObject object = declared(mib, field);
            List<Value> row = object.indexNames().stream()
                    .map(index -> valueOf(indexNamed(index), event))
                    .toList();
            Oid instance = object.index().map(index -> index.encode(row)).orElse(Oid.of(0));
            notification = notification.with(new VarBind(object.oid().append(instance), valueOf(field, event)));
        }
        return notification;
    }

    private MibObject declared(Mib mib, Field<E, ?> field) {
        return mib.object(field.name())
                .filter(object -> object.access() != MibObject.Access.NOT_ACCESSIBLE)
                .orElseThrow(() -> fault(mib + " serves no scalar or column " + field.name()));
    }

    private Field<E, ?> indexNamed(String index) {
        return indexes.stream()
                .filter(field -> field.name().equals(index))
                .findFirst()
                .orElseThrow(() -> fault("it has a column, so it needs index(\"" + index + "\", ...)"));
    }

    private void requireType(Field<E, ?> field, Syntax<?> declared) {
        if (field.syntax().type() != declared.type()) {
            throw fault(field.name() + " is " + declared + ", found " + field.syntax());
        }
    }

    private Value valueOf(Field<E, ?> field, E event) {
        Value value = field.read(event);
        if (value == null) {
            throw fault(field.name() + " is null");
        }
        return value;
    }

    private IllegalArgumentException fault(String cause) {
        return new IllegalArgumentException(name + ": " + cause);
    }
}
