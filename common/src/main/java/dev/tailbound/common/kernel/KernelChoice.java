package dev.tailbound.common.kernel;

/** Picks the kernels once for each JVM. */
final class KernelChoice {
    static final Kernels BEST = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        if ("scalar".equals(System.getProperty("tailbound.kernel"))) {
            return new ScalarKernels();
        }
        try {
            return Class.forName("dev.tailbound.common.kernel.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            System.getLogger(Kernels.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "Using the slower scalar kernels; start Java with --add-modules=jdk.incubator.vector ({0})",
                            e.toString());
            return new ScalarKernels();
        }
    }
}
