package dev.tailbound.worker.external;

import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.external.PythonSpec;
import dev.tailbound.common.fault.CrashException;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.ModelSpec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Calls a Python function. An interpreter stays alive between solves, and there are as many as there have been solves at
 * once. One whose solve failed is never used again, since its state is unknown.
 */
public final class PythonModel implements Model {
    private static final String REQUEST = "tailbound_request.txt";

    /** Seconds beyond the time limit of a solve, for the script's imports. */
    private static final double START_SECONDS = 60;

    /** An executor is not told when a run ends, so an interpreter that is idle for this long is ended. */
    private static final long IDLE_MINUTES = 10;

    /** Every interpreter of this JVM, so that their directories go with it. */
    private static final Set<PythonInterpreter> LIVING = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> LIVING.forEach(PythonModel::retire)));
    }

    private final PythonSpec spec;
    private final Map<String, byte[]> files;
    private final Deque<PythonInterpreter> idle = new ConcurrentLinkedDeque<>();
    private volatile long lastUse;
    private final AtomicBoolean watched = new AtomicBoolean();

    public PythonModel(PythonSpec spec) {
        this.spec = spec;
        files = new LinkedHashMap<>(spec.files());
        try (InputStream runner = Objects.requireNonNull(PythonModel.class.getResourceAsStream(PythonSpec.RUNNER))) {
            files.put(PythonSpec.RUNNER, runner.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Solution solve(double[] variables, Fidelity fidelity, boolean bounded) {
        List<String> words = new ArrayList<>();
        spec.inputs().forEach((name, formula) -> words.add(name + "=" + formula.value(variables)));
        if (fidelity instanceof Fidelity.Uniform uniform) {
            words.add(UserModel.MESH_SIZE + "=" + uniform.size());
        }
        words.add("->");
        spec.declaredOutputs().forEach(output -> words.addAll(keys(output, bounded)));
        return Attempts.solve(spec.crashPolicy(), () -> attempt(String.join(" ", words), bounded));
    }

    @Override
    public void release() {
        for (PythonInterpreter python = idle.poll(); python != null; python = idle.poll()) {
            retire(python);
        }
    }

    private static List<String> keys(ModelSpec.Declared output, boolean bounded) {
        String name = output.name();
        return bounded && output.bounded() ? List.of(name, name + ".lower", name + ".upper") : List.of(name);
    }

    private List<Quantity> attempt(String request, boolean bounded) {
        PythonInterpreter python = null;
        try {
            python = take();
            try {
                python.send(request);
                List<Quantity> outputs =
                        outputs(python.receive(spec.crashPolicy().timeout()), bounded);
                keep(python);
                python = null;
                return outputs;
            } catch (CrashException crash) {
                Map<String, byte[]> inputs = new LinkedHashMap<>(files);
                inputs.put(REQUEST, (request + "\n").getBytes(StandardCharsets.UTF_8));
                String again =
                        command().stream().map(Shell::quote).collect(Collectors.joining(" ", "", " < " + REQUEST));
                throw new CrashException(
                        String.valueOf(crash.getMessage()),
                        Objects.requireNonNull(python).scratch().evidence(List.of("/bin/sh", "-c", again), inputs));
            }
        } catch (IOException e) {
            // Not a crash: a full disk says nothing about the point, and must not be counted as its failure.
            throw new UncheckedIOException("cannot run Python in a temporary directory: " + e.getMessage(), e);
        } finally {
            if (python != null) {
                retire(python);
            }
        }
    }

    private List<Quantity> outputs(String answer, boolean bounded) {
        Iterator<String> numbers = List.of(
                        answer.replace("nan", "NaN").replace("inf", "Infinity").split(" "))
                .iterator();
        return spec.declaredOutputs().stream()
                .map(output -> Attempts.quantity(
                        output.name(),
                        keys(output, bounded).stream()
                                .mapToDouble(key -> Double.parseDouble(numbers.next()))
                                .toArray()))
                .toList();
    }

    private List<String> command() {
        return List.of(spec.python(), PythonSpec.RUNNER, spec.file(), spec.function());
    }

    /** A script that cannot be loaded says nothing about any point, so that is the study's fault and no crash. */
    private PythonInterpreter take() throws IOException {
        for (PythonInterpreter python = idle.poll(); python != null; python = idle.poll()) {
            if (python.isWaiting()) {
                return python;
            }
            retire(python);
        }
        PythonInterpreter python = new PythonInterpreter(
                Stream.concat(command().stream(), Stream.of("--logged")).toList(), files);
        LIVING.add(python);
        try {
            python.receive(spec.crashPolicy().timeout() + START_SECONDS);
            return python;
        } catch (IOException | RuntimeException e) {
            retire(python);
            if (e instanceof CrashException) {
                throw new InvalidInputException(
                        spec.where(), "cannot load " + spec.file() + " with " + spec.python() + ": " + e.getMessage());
            }
            throw e;
        }
    }

    private void keep(PythonInterpreter python) {
        idle.push(python);
        lastUse = System.nanoTime();
        if (watched.compareAndSet(false, true)) {
            watch();
        }
    }

    private void watch() {
        CompletableFuture.delayedExecutor(IDLE_MINUTES, TimeUnit.MINUTES).execute(() -> {
            if (System.nanoTime() - lastUse < TimeUnit.MINUTES.toNanos(IDLE_MINUTES)) {
                watch();
            } else {
                watched.set(false);
                release();
            }
        });
    }

    private static void retire(PythonInterpreter python) {
        if (LIVING.remove(python)) {
            python.close();
        }
    }
}
