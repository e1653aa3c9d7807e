package dev.tailbound.worker.bounds.goal;

import dev.tailbound.common.structure.Field;
import java.util.List;

/** The largest, over some regions, of a stress component or criterion of their mean tensors. */
public record HotSpot(Field field, List<MeanStress> means) implements Goal {}
