package io.mibgraft.codec.registry;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.codec.SearchRange;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class RegistryTest {
    private final Registry<String> registry = new Registry<>();

    private Optional<String> add(String subtree, int priority, String owner) {
        return registry.add(Region.subtree(Oid.parse(subtree)), priority, owner);
    }

    private List<String> spans(SearchRange range) {
        List<String> spans = new ArrayList<>();
        for (Registry.Span<String> span = registry.firstSpan(range);
                span != null;
                span = registry.firstSpan(new SearchRange(span.range().end(), true, range.end()))) {
            spans.add(span.owner() + " " + span.range());
        }
        return spans;
    }

    @Test
    void theLongestSubtreeWinsAndThenTheLowestPriority() {
        add("1.3", 1, "short");
        add("1.3.6", 200, "late");
        add("1.3.6", 100, "early");
        assertThat(registry.ownerOf(Oid.parse("1.3.6.1"))).isEqualTo("early");
        assertThat(registry.ownerOf(Oid.parse("1.3.7"))).isEqualTo("short");
        assertThat(registry.ownerOf(Oid.parse("1.4"))).isNull();
        registry.remove(Region.subtree(Oid.DOD), 100, "early");
        assertThat(registry.ownerOf(Oid.parse("1.3.6.1"))).isEqualTo("late");
    }

    @Test
    void aRangeThatDuplicatesOneSubtreeIsRefusedWhole() {
        add("1.2.7", 127, "first");
        assertThat(registry.add(Region.row(Oid.ISO, 1, 3, Oid.of(7)), 127, "second"))
                .contains("first");
        assertThat(registry.ownerOf(Oid.parse("1.1.7"))).isNull();
    }

    @Test
    void onlyTheOwnerRemovesARegion() {
        add("1.3", 127, "owner");
        registry.remove(Region.subtree(Oid.ORG), 127, "stranger");
        assertThat(registry.ownerOf(Oid.ORG)).isEqualTo("owner");
    }

    @Test
    void aSearchReturnsToTheEnclosingRegion() {
        add("1.2", 127, "mib2");
        add("1.2.4", 127, "ip");
        add("1.5", 127, "other");
        assertThat(spans(SearchRange.after(Oid.ISO)))
                .containsExactly("mib2 [1.2, 1.2.4)", "ip [1.2.4, 1.2.5)", "mib2 [1.2.5, 1.3)", "other [1.5, 1.6)");
        assertThat(spans(new SearchRange(Oid.parse("1.2.4.1"), false, Oid.parse("1.2.9"))))
                .containsExactly("ip (1.2.4.1, 1.2.5)", "mib2 [1.2.5, 1.2.9)");
    }

    @Property(seed = "7141")
    void theOwnerIsTheLongestRegisteredPrefix(@ForAll("sets") Set<Oid> roots, @ForAll("oids") Oid name) {
        Registry<Oid> all = new Registry<>();
        roots.forEach(root -> all.add(Region.subtree(root), 127, root));
        assertThat(Optional.ofNullable(all.ownerOf(name)))
                .isEqualTo(roots.stream().filter(root -> root.contains(name)).max(Comparator.comparing(Oid::size)));
    }

    @Provide
    Arbitrary<Set<Oid>> sets() {
        return oids().set().ofMaxSize(12);
    }

    @Provide
    Arbitrary<Oid> oids() {
        return Arbitraries.longs()
                .between(0, 2)
                .array(long[].class)
                .ofMaxSize(5)
                .map(Oid::of);
    }
}
