package dev.tailbound.driver.run;

import dev.tailbound.driver.text.Resources;
import java.nio.charset.StandardCharsets;

/** The version of this build. */
public final class Version {
    public static final String NUMBER = new String(Resources.read("version.txt"), StandardCharsets.UTF_8).strip();

    private Version() {}
}
