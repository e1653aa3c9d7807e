package dev.tailbound.worker.classification;

import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.ArrayList;
import java.util.List;

/** Classifies a population's points from {@code first} up to {@code end} against each of several contours. */
public record Classification(
        Population population,
        List<ResponseSurface> surfaces,
        List<Contour> contours,
        CandidateSelection selection,
        long first,
        long end)
        implements Pass<FailureSums> {

    @Override
    public long blocks() {
        return (end - 1) / population.blockSize() + 1 - first / population.blockSize();
    }

    @Override
    public double blockCost() {
        double evaluation = surfaces.stream().mapToDouble(ResponseSurface::cost).sum() + contours.size();
        return population.blockSize() * (population.cost() + population.density() * evaluation);
    }

    @Override
    public FailureSums run(long from, long to) {
        int blockSize = population.blockSize();
        Population.Source source = population.source();
        Points points = new Points(population.dimension(), blockSize);
        List<ResponseSurface.Evaluator> evaluators = new ArrayList<>();
        for (int s = 0; s < surfaces.size(); s++) {
            evaluators.add(surfaces.get(s).evaluator(Contour.levels(contours, s)));
        }
        FailureAccumulator counter = new FailureAccumulator(this);
        long size = 0;
        long kept = 0;
        for (long block = first / blockSize + from; block < first / blockSize + to; block++) {
            long start = Math.max(first, block * blockSize);
            int count = (int) (Math.min(end, (block + 1) * blockSize) - start);
            source.draw(block, (int) (start % blockSize), count, points);
            size += count;
            kept += points.size;
            for (int s = 0; s < surfaces.size() && points.size > 0; s++) {
                evaluators.get(s).evaluate(points);
                for (int c = 0; c < contours.size(); c++) {
                    if (contours.get(c).surface() == s) {
                        counter.count(
                                points,
                                c,
                                contours.get(c).level(),
                                contours.get(c).side());
                    }
                }
            }
        }
        return counter.sums(size, population.independent() ? kept : points.guided);
    }

    @Override
    public FailureSums merge(FailureSums left, FailureSums right) {
        return left.plus(right, selection.size());
    }
}
