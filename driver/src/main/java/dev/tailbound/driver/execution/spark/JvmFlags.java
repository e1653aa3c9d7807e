package dev.tailbound.driver.execution.spark;

import org.apache.spark.launcher.JavaModuleOptions;

/** Prints the JVM flags that Spark needs, the vector module among them, for the launcher to keep. */
public final class JvmFlags {
    static final String VECTORS = "--add-modules=jdk.incubator.vector";

    private JvmFlags() {}

    public static String all() {
        return JavaModuleOptions.defaultModuleOptions();
    }

    public static void main(String[] args) {
        System.out.println(all());
    }
}
