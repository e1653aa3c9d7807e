package dev.tailbound.common.study.method;

import static dev.tailbound.common.study.method.MethodSpec.Type.AGSK_MCS;
import static dev.tailbound.common.study.method.MethodSpec.Type.AK_MCS;
import static dev.tailbound.common.study.method.MethodSpec.Type.AMSK_MCS;
import static dev.tailbound.common.study.method.MethodSpec.Type.ASVM_MCS;
import static dev.tailbound.common.study.method.MethodSpec.Type.AUTO;
import static dev.tailbound.common.study.method.MethodSpec.Type.CERTIFY;
import static dev.tailbound.common.study.method.MethodSpec.Type.COKRIGING_MCS;
import static dev.tailbound.common.study.method.MethodSpec.Type.ENCLOSE;
import static dev.tailbound.common.study.method.MethodSpec.Type.FORM;
import static dev.tailbound.common.study.method.MethodSpec.Type.MESH_SWEEP;
import static dev.tailbound.common.study.method.MethodSpec.Type.SORM;
import static dev.tailbound.common.study.method.MethodSpec.Type.SVM_BOUNDS;
import static dev.tailbound.common.study.method.MethodSpec.Type.SVM_GUARANTEED;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Which methods use each key of the {@code method} section. */
public final class MethodOptions {
    /** A key, and the methods that use it. */
    public record Option(String key, Set<MethodSpec.Type> users) {}

    private static final Set<MethodSpec.Type> SURROGATES = EnumSet.of(
            ENCLOSE, AK_MCS, AGSK_MCS, AMSK_MCS, COKRIGING_MCS, MESH_SWEEP, ASVM_MCS, SVM_BOUNDS, SVM_GUARANTEED);

    /** The surrogate methods that need bounds on every solve. */
    public static final Set<MethodSpec.Type> BOUNDED =
            Collections.unmodifiableSet(EnumSet.of(ENCLOSE, AGSK_MCS, SVM_BOUNDS, SVM_GUARANTEED));

    public static final List<Option> ALL = List.of(
            new Option("type", EnumSet.allOf(MethodSpec.Type.class)),
            new Option("cov", allBut(FORM, SORM, ENCLOSE, CERTIFY)),
            new Option("tolerance", EnumSet.of(ENCLOSE, CERTIFY)),
            new Option("population", allBut(FORM, SORM)),
            new Option("max_population", allBut(FORM, SORM)),
            new Option("max_calls", EnumSet.allOf(MethodSpec.Type.class)),
            new Option("multifidelity", EnumSet.of(FORM, SORM, MethodSpec.Type.MONTE_CARLO)),
            new Option("reduced_basis", EnumSet.of(AK_MCS)),
            new Option("batch", SURROGATES),
            new Option("initial_design", SURROGATES),
            new Option("learning", EnumSet.of(AK_MCS, AGSK_MCS)),
            new Option("learn", EnumSet.of(ENCLOSE, AK_MCS)),
            new Option("stop", EnumSet.of(AK_MCS, AGSK_MCS)),
            new Option("sampler", SURROGATES),
            new Option("monotone", BOUNDED));

    private MethodOptions() {}

    /** {@code auto} takes every key. */
    public static boolean uses(MethodSpec.Type type, String key) {
        return type == AUTO || ALL.stream().anyMatch(option -> option.key.equals(key) && option.users.contains(type));
    }

    private static Set<MethodSpec.Type> allBut(MethodSpec.Type first, MethodSpec.Type... rest) {
        return EnumSet.complementOf(EnumSet.of(first, rest));
    }
}
