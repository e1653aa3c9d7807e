package dev.tailbound.driver.storage.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.Components;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A part of a model that its description left out would let one model replay the solves of another. */
class ModelDescriptionTest {
    private record Change(String path, Object value) {}

    @Test
    void changingAnyPartOfAnyExampleChangesItsFingerprint() throws IOException {
        Set<String> tried = new HashSet<>();
        for (String name : Studies.examples()) {
            Study study = Studies.example(name);
            String own =
                    ModelDescription.of(study.model(), study.inputs().names()).text();
            for (Change change : changes("model", study.model())) {
                if (tried.add(change.path())) {
                    assertThat(ModelDescription.of(
                                            (ModelSpec) change.value(),
                                            study.inputs().names())
                                    .text())
                            .as("%s of %s", change.path(), name)
                            .isNotEqualTo(own);
                }
            }
        }
        assertThat(tried).hasSizeGreaterThan(50);
    }

    /** Copies of a value, each with one leaf changed. */
    private static List<Change> changes(String path, Object value) {
        List<Change> changes = new ArrayList<>();
        if (value == null || value instanceof Location || value instanceof Fidelity || value instanceof CrashPolicy) {
            return changes;
        }
        if (value instanceof Record record && !(value instanceof Formula)) {
            List<Components.Part> parts = Components.of(record.getClass());
            for (int i = 0; i < parts.size(); i++) {
                for (Change inner : changes(
                        path + "." + record.getClass().getSimpleName() + "."
                                + parts.get(i).name(),
                        parts.get(i).in(record))) {
                    Object[] values =
                            parts.stream().map(part -> part.in(record)).toArray();
                    values[i] = inner.value();
                    changes.add(new Change(inner.path(), Components.assemble(record.getClass(), values)));
                }
            }
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                for (Change inner : changes(path, list.get(i))) {
                    List<Object> copy = new ArrayList<>(list);
                    copy.set(i, inner.value());
                    changes.add(new Change(inner.path(), copy));
                }
            }
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> changes(path, item).forEach(inner -> {
                Map<Object, Object> copy = new LinkedHashMap<>(map);
                copy.put(key, inner.value());
                changes.add(new Change(inner.path(), copy));
            }));
        } else {
            changes.add(new Change(path, other(value)));
        }
        return changes;
    }

    private static Object other(Object leaf) {
        if (leaf instanceof Formula formula) {
            return Formula.constant(0.987654321, formula.where());
        }
        if (leaf instanceof Enum<?> constant) {
            Object[] all = constant.getDeclaringClass().getEnumConstants();
            return all[(constant.ordinal() + 1) % all.length];
        }
        if (leaf instanceof Boolean truth) {
            return !truth;
        }
        if (leaf instanceof Integer whole) {
            return whole + 1;
        }
        if (leaf instanceof Double number) {
            return number + 1;
        }
        if (leaf instanceof byte[] bytes) {
            return Arrays.copyOf(bytes, bytes.length + 1);
        }
        if (leaf instanceof int[] numbers) {
            return Arrays.copyOf(numbers, numbers.length + 1);
        }
        if (leaf instanceof double[] numbers) {
            return Arrays.copyOf(numbers, numbers.length + 1);
        }
        return (String) leaf + "'";
    }
}
