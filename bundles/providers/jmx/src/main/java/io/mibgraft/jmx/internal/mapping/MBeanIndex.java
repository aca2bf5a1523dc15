package io.mibgraft.jmx.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * The MBeans that match a pattern, and the keys of their names that tell them apart.
 *
 * @param parts each is a key, and perhaps the text around the part of its value that is taken
 */
record MBeanIndex(ObjectName pattern, List<KeyPart> parts) {
    /** {@code type:Pool (*)} takes {@code orders} from {@code type=Pool (orders)}. */
    record KeyPart(String key, String before, String after) {
        @Nullable
        String in(ObjectName mbean) {
            String value = mbean.getKeyProperty(key);
            String text = value != null && value.startsWith("\"") ? ObjectName.unquote(value) : value;
            return text != null
                            && text.length() >= before.length() + after.length()
                            && text.startsWith(before)
                            && text.endsWith(after)
                    ? text.substring(before.length(), text.length() - after.length())
                    : null;
        }
    }

    /** Without the index key, it takes the keys that have a wildcard. */
    static MBeanIndex of(MappingEntry entry, String patternKey, String indexKey) {
        ObjectName pattern = entry.objectName(patternKey);
        Stream<String> words = entry.has(indexKey)
                ? Stream.of(entry.get(indexKey).split("\\s*,\\s*", -1))
                : pattern.getKeyPropertyList().keySet().stream()
                        .filter(pattern::isPropertyValuePattern)
                        .sorted();
        return new MBeanIndex(
                pattern,
                words.map(word -> partOf(word)
                                .orElseThrow(() -> entry.fault(
                                        indexKey,
                                        "expected KEY, or KEY:TEXT with one * for the part to take, found " + word)))
                        .toList());
    }

    private static Optional<KeyPart> partOf(String word) {
        String[] keyAndText = word.split("\\s*:\\s*", 2);
        String[] around = keyAndText.length == 1 ? new String[] {"", ""} : keyAndText[1].split("\\*", -1);
        return around.length == 2 ? Optional.of(new KeyPart(keyAndText[0], around[0], around[1])) : Optional.empty();
    }

    /** Returns the first key of the index that an MBean's name does not have. */
    Optional<String> keyMissingFrom(ObjectName mbean) {
        return parts.stream()
                .map(KeyPart::key)
                .filter(key -> mbean.getKeyProperty(key) == null)
                .findFirst();
    }

    /** Returns the texts of an MBean's index, if its name has them all. */
    Optional<List<String>> textsOf(ObjectName mbean) {
        List<String> texts = new ArrayList<>(parts.size());
        for (KeyPart part : parts) {
            String text = part.in(mbean);
            if (text == null) {
                return Optional.empty();
            }
            texts.add(text);
        }
        return Optional.of(texts);
    }
}
