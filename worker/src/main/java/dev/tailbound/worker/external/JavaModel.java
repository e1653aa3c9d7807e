package dev.tailbound.worker.external;

import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.external.JavaSpec;
import dev.tailbound.common.fault.CrashException;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls a {@link UserModel}. None of the user's code is loaded before the first solve. */
public final class JavaModel implements Model {
    private static final String LOG = "exception.log";

    private final JavaSpec spec;

    /** Instances that no solve is using. */
    private final Deque<UserModel> idle = new ConcurrentLinkedDeque<>();

    private @Nullable ClassLoader loader;

    public JavaModel(JavaSpec spec) {
        this.spec = spec;
    }

    /** Where classes that are not in {@code jars} come from. Spark puts an application's jars there. */
    public static ClassLoader classPath() {
        return Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), UserModel.class.getClassLoader());
    }

    @Override
    public Solution solve(double[] variables, Fidelity fidelity, boolean bounded) {
        Map<String, Double> inputs = new LinkedHashMap<>();
        spec.inputs().forEach((name, formula) -> inputs.put(name, formula.value(variables)));
        if (fidelity instanceof Fidelity.Uniform uniform) {
            inputs.put(UserModel.MESH_SIZE, uniform.size());
        }
        return Attempts.solve(spec.crashPolicy(), () -> {
            Map<String, Double> answer = call(Collections.unmodifiableMap(inputs));
            return spec.declaredOutputs().stream()
                    .map(output -> quantity(answer, output.name(), bounded && output.bounded()))
                    .toList();
        });
    }

    private static Quantity quantity(Map<String, Double> answer, String name, boolean bounded) {
        return Attempts.quantity(
                name,
                (bounded ? Stream.of(name, name + ".lower", name + ".upper") : Stream.of(name))
                        .mapToDouble(key -> Optional.ofNullable(answer.get(key))
                                .orElseThrow(() -> new CrashException(
                                        "the model returned no '" + key + "', but only " + answer.keySet())))
                        .toArray());
    }

    private Map<String, Double> call(Map<String, Double> inputs) {
        UserModel model = Objects.requireNonNullElseGet(idle.poll(), this::instantiate);
        try {
            Map<String, Double> answer =
                    new HashMap<>(Objects.requireNonNull(model.solve(inputs), "solve returned null"));
            idle.push(model);
            return answer;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the solve was interrupted");
        } catch (LinkageError e) {
            throw unusable("it needs a class that is not in 'jars' or on the class path: " + e);
        } catch (Exception | AssertionError | StackOverflowError e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            throw new CrashException(
                    "the model threw " + e, Map.of(LOG, trace.toString().getBytes(StandardCharsets.UTF_8)));
        }
    }

    private UserModel instantiate() {
        try {
            Class<?> type = Class.forName(spec.className(), true, loader());
            if (!UserModel.class.isAssignableFrom(type)) {
                throw unusable("it does not implement " + UserModel.class.getName());
            }
            return type.asSubclass(UserModel.class).getConstructor().newInstance();
        } catch (NoSuchMethodException | IllegalAccessException | InstantiationException e) {
            throw unusable("it must be public, with a public constructor that takes nothing");
        } catch (ClassNotFoundException e) {
            throw unusable("the executors do not have it. List its jar under 'jars'");
        } catch (InvocationTargetException | LinkageError e) {
            throw unusable(String.valueOf(Objects.requireNonNullElse(e.getCause(), e)));
        }
    }

    private InvalidInputException unusable(String cause) {
        return new InvalidInputException(spec.where(), "cannot use the class " + spec.className() + ": " + cause);
    }

    private synchronized ClassLoader loader() {
        if (loader == null) {
            try {
                URL[] urls = new URL[spec.jars().size()];
                for (int i = 0; i < urls.length; i++) {
                    Path jar = Files.write(
                            Files.createTempFile("tailbound-model-", ".jar"),
                            spec.jars().get(i));
                    jar.toFile().deleteOnExit();
                    urls[i] = jar.toUri().toURL();
                }
                loader = new URLClassLoader(urls, classPath());
            } catch (IOException e) {
                throw new UncheckedIOException("cannot unpack the model's jars: " + e.getMessage(), e);
            }
        }
        return loader;
    }
}
