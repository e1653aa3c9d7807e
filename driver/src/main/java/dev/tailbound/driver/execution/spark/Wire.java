package dev.tailbound.driver.execution.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultClassResolver;
import dev.tailbound.common.study.Components;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Kryo that carries all data between the driver and the executors. Registration is required: it takes primitives,
 * strings, arrays, lists and maps, and Tailbound's own records and enums, and refuses anything else. It is ours rather
 * than the context's, so that it works on a context that the user has configured.
 */
@SuppressWarnings({"rawtypes", "unchecked"}) // Kryo 4 has raw types in its signatures.
final class Wire extends Kryo {
    private static final ThreadLocal<Wire> PER_THREAD = ThreadLocal.withInitial(Wire::new);

    private Wire() {
        super(new PerMessageNames(), null);
        setRegistrationRequired(true);
        setReferences(false);
        setClassLoader(Wire.class.getClassLoader());
        register(List.class, new ListSerializer());
        register(Map.class, new MapSerializer());
        addDefaultSerializer(Record.class, new RecordSerializer());
    }

    static byte[] encode(Object value) {
        Output out = new Output(4096, -1);
        PER_THREAD.get().writeClassAndObject(out, value);
        return out.toBytes();
    }

    static Object decode(byte[] bytes) {
        // Kryo changes its input for a moment as it reads a string, and tasks may share these bytes.
        return PER_THREAD.get().readClassAndObject(new Input(bytes.clone()));
    }

    @Override
    public Registration getRegistration(Class type) {
        Class kind =
                List.class.isAssignableFrom(type) ? List.class : Map.class.isAssignableFrom(type) ? Map.class : type;
        if (getClassResolver().getRegistration(kind) == null && isPlainData(kind)) {
            return getClassResolver().registerImplicit(kind);
        }
        return super.getRegistration(kind);
    }

    private static boolean isPlainData(Class<?> type) {
        return type.isArray()
                || (type.getName().startsWith("dev.tailbound.")
                        && (type.isRecord() || type.isEnum() || type.isInterface()));
    }

    /** Where registration is required Kryo would spell a class out only once, but each message must stand alone. */
    private static final class PerMessageNames extends DefaultClassResolver {
        @Override
        public void reset() {
            classToNameId = null;
            nameIdToClass = null;
            nextNameId = 0;
        }
    }

    private static final class RecordSerializer extends Serializer<Record> {
        @Override
        public void write(Kryo kryo, Output out, Record record) {
            Components.of(record.getClass()).forEach(part -> kryo.writeClassAndObject(out, part.in(record)));
        }

        @Override
        public Record read(Kryo kryo, Input in, Class<Record> type) {
            @Nullable Object[] values = new Object[Components.of(type).size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = kryo.readClassAndObject(in);
            }
            return Components.assemble(type, values);
        }
    }

    private static final class ListSerializer extends Serializer<List<?>> {
        @Override
        public void write(Kryo kryo, Output out, List<?> list) {
            out.writeVarInt(list.size(), true);
            list.forEach(item -> kryo.writeClassAndObject(out, item));
        }

        @Override
        public List<?> read(Kryo kryo, Input in, Class<List<?>> type) {
            List<Object> items = new ArrayList<>();
            for (int left = in.readVarInt(true); left > 0; left--) {
                items.add(kryo.readClassAndObject(in));
            }
            return Collections.unmodifiableList(items);
        }
    }

    private static final class MapSerializer extends Serializer<Map<?, ?>> {
        @Override
        public void write(Kryo kryo, Output out, Map<?, ?> map) {
            out.writeVarInt(map.size(), true);
            map.forEach((key, value) -> {
                kryo.writeClassAndObject(out, key);
                kryo.writeClassAndObject(out, value);
            });
        }

        @Override
        public Map<?, ?> read(Kryo kryo, Input in, Class<Map<?, ?>> type) {
            Map<Object, Object> entries = new LinkedHashMap<>();
            for (int left = in.readVarInt(true); left > 0; left--) {
                entries.put(kryo.readClassAndObject(in), kryo.readClassAndObject(in));
            }
            return Collections.unmodifiableMap(entries);
        }
    }
}
