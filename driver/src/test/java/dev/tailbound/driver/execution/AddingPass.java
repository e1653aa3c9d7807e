package dev.tailbound.driver.execution;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.worker.classification.Pass;
import java.util.stream.LongStream;

/** Adds the blocks' numbers, and claims a cost for each. */
public record AddingPass(long blocks, double blockCost, long faulty) implements Pass<long[]> {
    @Override
    public long[] run(long from, long to) {
        if (from <= faulty && faulty < to) {
            throw new RunFailedException("block " + faulty);
        }
        return new long[] {LongStream.range(from, to).sum()};
    }

    @Override
    public long[] merge(long[] left, long[] right) {
        return new long[] {left[0] + right[0]};
    }
}
