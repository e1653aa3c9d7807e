package dev.tailbound.common.structure;

/** What an output measures. */
public enum Field {
    UX("ux", Kind.SOLUTION, 0),
    UY("uy", Kind.SOLUTION, 1),
    UZ("uz", Kind.SOLUTION, 2),
    TEMPERATURE("temperature", Kind.SOLUTION, 0),
    STRESS_XX("stress_xx", Kind.STRESS, 0),
    STRESS_YY("stress_yy", Kind.STRESS, 1),
    STRESS_XY("stress_xy", Kind.STRESS, 2),
    STRESS_ZZ("stress_zz", Kind.STRESS, 3),
    STRESS_XZ("stress_xz", Kind.STRESS, 4),
    STRESS_YZ("stress_yz", Kind.STRESS, 5),
    VON_MISES("von_mises", Kind.CRITERION, 0),
    TRESCA("tresca", Kind.CRITERION, 0),
    PRINCIPAL_MAX("principal_max", Kind.CRITERION, 0),
    PRINCIPAL_MIN("principal_min", Kind.CRITERION, 0),
    TSAI_HILL("tsai_hill", Kind.CRITERION, 0),
    KI("KI", Kind.INTENSITY, 0),
    KII("KII", Kind.INTENSITY, 1);

    /** How a field follows from the solution. */
    public enum Kind {
        SOLUTION,
        STRESS,
        /** A nonlinear function of the stress. */
        CRITERION,
        INTENSITY
    }

    private final String word;
    private final Kind kind;
    private final int component;

    Field(String word, Kind kind, int component) {
        this.word = word;
        this.kind = kind;
        this.component = component;
    }

    /** As a study file spells it. */
    public String word() {
        return word;
    }

    public Kind kind() {
        return kind;
    }

    /** Its position among the fields of its kind. */
    public int component() {
        return component;
    }
}
