package io.mibgraft.smi;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of the OID tree that can be registered: a subtree, one instance, or a range of subtrees (RFC 2741 §6.2.3). */
public final class Region {
    private final Oid subtree;
    private final boolean instance;
    private final int rangeSubid;
    private final long upperBound;

    private Region(Oid subtree, boolean instance, int rangeSubid, long upperBound) {
        this.subtree = requireNonNull(subtree, "subtree");
        this.instance = instance;
        this.rangeSubid = rangeSubid;
        this.upperBound = upperBound;
    }

    /** Returns the region of an OID and all below it. */
    public static Region subtree(Oid root) {
        return new Region(root, false, 0, 0);
    }

    /** Returns the region of one fully qualified instance, such as {@code sysName.0}. */
    public static Region instance(Oid name) {
        return new Region(name, true, 0, 0);
    }

    /** Returns one row of a table: {@code entry.[firstColumn-lastColumn].index}. */
    public static Region row(Oid entry, long firstColumn, long lastColumn, Oid index) {
        return subtree(entry.append(firstColumn).append(index)).withRange(entry.size() + 1, lastColumn);
    }

    /** Returns this region with one arc, counted from 1, running from its own value up to {@code upperBound}. */
    public Region withRange(int rangeSubid, long upperBound) {
        if (rangeSubid < 1 || rangeSubid > subtree.size()) {
            throw new IllegalArgumentException(
                    "the range is at arc " + rangeSubid + ", but " + subtree + " has arcs 1 to " + subtree.size());
        }
        long lowerBound = subtree.arc(rangeSubid - 1);
        if (upperBound < lowerBound || upperBound > Oid.MAX_ARC) {
            throw new IllegalArgumentException(
                    "the range's upper bound is from " + lowerBound + " to " + Oid.MAX_ARC + ", found " + upperBound);
        }
        return new Region(subtree, instance, rangeSubid, upperBound);
    }

    /** Returns the first subtree; without a range, the only one. */
    public Oid first() {
        return subtree;
    }

    /** Tells whether the region names instances, with nothing below them. */
    public boolean isInstance() {
        return instance;
    }

    /** Returns the position of the arc that is a range, counted from 1, or 0 if there is no range. */
    public int rangeSubid() {
        return rangeSubid;
    }

    /** Returns the last value of the arc that is a range, or 0 if there is no range. */
    public long upperBound() {
        return upperBound;
    }

    /** Returns the number of subtrees. */
    public long width() {
        return rangeSubid == 0 ? 1 : upperBound - subtree.arc(rangeSubid - 1) + 1;
    }

    /** Returns the subtrees in order. */
    public Stream<Oid> subtrees() {
        if (rangeSubid == 0) {
            return Stream.of(subtree);
        }
        Oid head = subtree.prefix(rangeSubid - 1);
        Oid tail = subtree.suffix(rangeSubid);
        return LongStream.rangeClosed(subtree.arc(rangeSubid - 1), upperBound)
                .mapToObj(arc -> head.append(arc).append(tail));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Region region
                && subtree.equals(region.subtree)
                && instance == region.instance
                && rangeSubid == region.rangeSubid
                && upperBound == region.upperBound;
    }

    @Override
    public int hashCode() {
        return Objects.hash(subtree, instance, rangeSubid, upperBound);
    }

    /** Returns the RFC's notation, such as {@code 1.3.6.1.2.1.2.2.1.[1-22].7}. */
    @Override
    public String toString() {
        return IntStream.range(0, subtree.size())
                .mapToObj(
                        i -> i + 1 == rangeSubid ? "[" + subtree.arc(i) + "-" + upperBound + "]" : "" + subtree.arc(i))
                .collect(Collectors.joining("."));
    }
}
