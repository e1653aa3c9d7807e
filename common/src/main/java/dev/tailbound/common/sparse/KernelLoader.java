package dev.tailbound.common.sparse;

import dev.tailbound.common.kernel.Kernels;

/** Finds the vector twin of a kernel, which is compiled apart since it needs an incubating module. */
final class KernelLoader {
    private KernelLoader() {}

    static <K> K best(Class<K> type, K scalar) {
        if (Kernels.get().name().equals("scalar")) {
            return scalar;
        }
        try {
            return Class.forName(type.getPackageName() + ".Vector" + type.getSimpleName())
                    .asSubclass(type)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the build lacks its vector classes", e);
        }
    }
}
