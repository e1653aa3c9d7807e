package dev.tailbound.driver.concurrent;

import dev.tailbound.common.fault.RunFailedException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits for another thread as if its work had been done in this one. */
public final class Waiting {
    private Waiting() {}

    /** The result, or the exception as it was thrown. */
    public static <T> T on(Future<T> work) {
        return within(work, Duration.ofDays(36_500)).orElseThrow().value();
    }

    /** A result, which may be null. */
    public record Done<T>(T value) {}

    /** The same, but empty if the work has not ended in time. It then goes on. */
    public static <T> Optional<Done<T>> within(Future<T> work, Duration time) {
        try {
            return Optional.of(new Done<>(work.get(time.toMillis(), TimeUnit.MILLISECONDS)));
        } catch (TimeoutException late) {
            return Optional.empty();
        } catch (InterruptedException e) {
            throw interrupted(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e.getCause());
        }
    }

    public static void sleep(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    /** Gives threads that were told to stop some time to do so, even if this one was interrupted. */
    public static void forEndOf(ExecutorService threads, Duration time) {
        boolean interrupted = Thread.interrupted();
        try {
            threads.awaitTermination(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Makes threads that do not keep the JVM alive. */
    public static ThreadFactory daemons(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    public static RunFailedException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new RunFailedException("the run was interrupted", cause);
    }
}
