package dev.tailbound.common.study;

import dev.tailbound.common.formula.Formula;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes records apart and puts them together, for the code that ships any of them to the executors. */
public final class Components {
    /** One component of a record class. */
    public record Part(String name, Method accessor) {
        public @Nullable Object in(Object record) {
            try {
                return accessor.invoke(record);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot read " + accessor, e);
            }
        }
    }

    private static final ClassValue<List<Part>> PARTS = new ClassValue<>() {
        @Override
        protected List<Part> computeValue(Class<?> type) {
            return Arrays.stream(type.getRecordComponents())
                    .map(Components::part)
                    .toList();
        }
    };

    private Components() {}

    public static List<Part> of(Class<?> type) {
        return PARTS.get(type);
    }

    /** Every formula in a value, however deep in its records, collections and arrays. */
    public static Stream<Formula> formulas(@Nullable Object value) {
        if (value instanceof Formula formula) {
            return Stream.of(formula);
        }
        Stream<?> parts = Stream.empty();
        if (value instanceof Record record) {
            parts = of(record.getClass()).stream().flatMap(part -> Stream.ofNullable(part.in(record)));
        } else if (value instanceof Map<?, ?> map) {
            parts = map.values().stream();
        } else if (value instanceof Collection<?> items) {
            parts = items.stream();
        } else if (value instanceof Object[] items) {
            parts = Arrays.stream(items);
        }
        return parts.flatMap(Components::formulas);
    }

    /** A record made by its canonical constructor. */
    public static <T> T assemble(Class<T> type, @Nullable Object[] values) {
        try {
            Constructor<T> constructor = type.getDeclaredConstructor(of(type).stream()
                    .map(part -> part.accessor().getReturnType())
                    .toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make a " + type.getName(), e);
        }
    }

    private static Part part(RecordComponent component) {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        return new Part(component.getName(), accessor);
    }
}
