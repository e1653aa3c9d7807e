package dev.tailbound.driver.run;

import dev.tailbound.driver.text.Resources;

/** The version of this build. */
public final class Version {
    public static final String NUMBER = Resources.text("version.txt").strip();

    private Version() {}
}
