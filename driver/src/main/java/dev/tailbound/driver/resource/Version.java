package dev.tailbound.driver.resource;

/** The version of this build. */
public final class Version {
    public static final String NUMBER = Resources.text("version.txt").strip();

    private Version() {}
}
