package dev.tailbound.worker.external;

import dev.tailbound.common.fault.CrashException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One Python process in a directory of its own, which answers a line with a line. It does not outlive this JVM. */
final class PythonInterpreter implements AutoCloseable {
    /**
     * The requests pass through {@code cat}, which ends the process group when our pipe closes, however this JVM dies. The
     * last line gives Python's exit status.
     */
    private static final String WATCHED = "{ cat; kill -s KILL -- -$$; } | { \"$@\"; echo \"exit $?\"; }";

    private final Scratch scratch;
    private final Process process;
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();

    PythonInterpreter(List<String> command, Map<String, byte[]> files) throws IOException {
        scratch = Scratch.with(files);
        try {
            Files.createFile(scratch.file("stdout"));
            ProcessBuilder builder = Subprocess.inOwnGroup(WATCHED, command)
                    .directory(scratch.work().toFile())
                    .redirectError(ProcessBuilder.Redirect.appendTo(
                            scratch.file("stderr").toFile()));
            // What a script prints before it hangs or dies must reach its log.
            builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
            process = builder.start();
        } catch (IOException e) {
            scratch.close();
            throw e;
        }
        Thread reader = new Thread(this::read, "python");
        reader.setDaemon(true);
        reader.start();
    }

    Scratch scratch() {
        return scratch;
    }

    /** Whether it has said nothing since its last answer, as it would have by dying. */
    boolean isWaiting() {
        return answers.isEmpty();
    }

    void send(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    /** What follows {@code ok} in the next answer. Any other answer, or none in time, is a {@link CrashException}. */
    String receive(double timeout) throws IOException {
        String answer;
        try {
            answer = answers.poll((long) (timeout * 1e9), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the solve was interrupted");
        }
        if (answer == null) {
            throw new CrashException("the script timed out after " + timeout + " s, and was killed");
        }
        if (answer.startsWith("ok ")) {
            return answer.substring("ok ".length());
        }
        throw new CrashException(
                answer.startsWith("error ")
                        ? "the script raised " + answer.substring("error ".length())
                        : "Python ended with " + answer.replaceFirst("^exit", "exit status")
                                + Subprocess.lastWords(scratch));
    }

    @Override
    public void close() {
        try {
            Subprocess.end(process);
        } catch (IOException closedAlready) {
            process.destroyForcibly();
        } finally {
            scratch.close();
        }
    }

    private void read() {
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            // Until the runner has moved the output to its log, a wrapper of the interpreter may print too.
            lines.lines().filter(line -> line.matches("(?s)(ok|error|exit) .*")).forEach(answers::add);
            answers.add("a signal");
        } catch (IOException | UncheckedIOException closed) {
            answers.add("a signal");
        }
    }
}
