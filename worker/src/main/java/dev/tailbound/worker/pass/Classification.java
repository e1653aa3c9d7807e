package dev.tailbound.worker.pass;

import dev.tailbound.common.population.Population;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Surface;
import java.util.ArrayList;
import java.util.List;

/** Classifies a population's points from {@code first} up to {@code end} against each of several contours. */
public record Classification(
        Population population,
        List<Surface> surfaces,
        List<Contour> contours,
        Shortlist shortlist,
        long first,
        long end)
        implements Pass<Tally> {

    @Override
    public long blocks() {
        return (end - 1) / population.blockSize() + 1 - first / population.blockSize();
    }

    @Override
    public double blockCost() {
        double evaluation = surfaces.stream().mapToDouble(Surface::cost).sum() + contours.size();
        return population.blockSize() * (population.cost() + population.density() * evaluation);
    }

    @Override
    public Tally run(long from, long to) {
        int blockSize = population.blockSize();
        Population.Source source = population.source();
        Points points = new Points(population.dimension(), blockSize);
        List<Surface.Evaluator> evaluators = new ArrayList<>();
        for (int s = 0; s < surfaces.size(); s++) {
            evaluators.add(surfaces.get(s).evaluator(Contour.levels(contours, s)));
        }
        Counter counter = new Counter(this);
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
                        counter.count(points, c, contours.get(c).level());
                    }
                }
            }
        }
        return counter.tally(size, population.independent() ? kept : points.guided);
    }

    @Override
    public Tally merge(Tally left, Tally right) {
        return left.plus(right, shortlist.size());
    }
}
