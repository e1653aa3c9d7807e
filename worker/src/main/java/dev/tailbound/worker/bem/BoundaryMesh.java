package dev.tailbound.worker.bem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The boundary as quadratic elements. Node {@code 3e + a} is the start, the middle or the end of element e. */
final class BoundaryMesh {
    /**
     * An element, between two parameters of a piece.
     *
     * @param piece its position in {@link #pieces}
     */
    record Span(int piece, double from, double to, int previous, int next, boolean outline) {}

    final List<BoundaryCurve> pieces;
    final List<Span> spans = new ArrayList<>();
    final ComplexJet[] nodes;

    /** The derivative of the position along each node's own element. */
    final ComplexJet[] tangents;

    final double scale;

    BoundaryMesh(List<List<BoundaryCurve>> loops, ElementDistribution layout, Location where) {
        pieces = loops.stream().flatMap(List::stream).toList();
        scale = layout.scale();
        if (pieces.size() != layout.counts().length) {
            throw new InvalidInputException(
                    where,
                    "a side or a fillet appears or vanishes as the variables leave their means, which boundary"
                            + " elements cannot follow; use 'solver: fem'");
        }
        for (int l = 0, p = 0; l < loops.size(); l++) {
            int first = spans.size();
            int end = first
                    + Arrays.stream(layout.counts(), p, p + loops.get(l).size()).sum();
            for (; spans.size() < end; p++) {
                for (int k = 0, count = layout.counts()[p]; k < count; k++) {
                    int e = spans.size();
                    spans.add(new Span(
                            p,
                            ElementDistribution.start(pieces.get(p), k, count),
                            ElementDistribution.start(pieces.get(p), k + 1, count),
                            e == first ? end - 1 : e - 1,
                            e + 1 == end ? first : e + 1,
                            l == 0));
                }
            }
        }
        nodes = new ComplexJet[3 * size()];
        for (int e = 0; e < size(); e++) {
            Span span = spans.get(e);
            nodes[3 * e] = piece(e).at(span.from());
            nodes[3 * span.previous() + 2] = nodes[3 * e];
            nodes[3 * e + 1] = piece(e).at(0.5 * (span.from() + span.to()));
        }
        tangents = new ComplexJet[nodes.length];
        Arrays.setAll(tangents, n -> QuadraticInterpolant.of(nodes, n / 3).slope(0.5 * (n % 3)));
    }

    int size() {
        return spans.size();
    }

    BoundaryCurve piece(int element) {
        return pieces.get(spans.get(element).piece());
    }

    int[] elementsOn(String edge) {
        return IntStream.range(0, size())
                .filter(e -> edge.equals(piece(e).edge()))
                .toArray();
    }

    double length(int element) {
        return tangents[3 * element + 1].value().length();
    }

    /** Whether an element follows the previous one within a piece. */
    boolean continues(int element) {
        return spans.get(element).from() > 0 || piece(element).isCircle();
    }

    /** Whether an element starts at a sharp re-entrant corner. */
    boolean startsAtNotch(int element) {
        return !continues(element)
                && tangents[3 * spans.get(element).previous() + 2].value().angleTo(tangents[3 * element].value())
                        < -0.25;
    }
}
