package dev.tailbound.common.external;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.common.study.ModelSpec;
import java.util.List;
import java.util.Map;

/**
 * A model that is a Java class.
 *
 * @param jars their contents
 * @param byteCode of the class, if it comes from the class path; it makes a changed class another model
 * @param inputs what the class is given, by name; the slots are the variables
 */
public record JavaSpec(
        String className,
        List<byte[]> jars,
        byte[] byteCode,
        Map<String, Formula> inputs,
        List<Declared> declaredOutputs,
        List<Fidelity> fidelities,
        CrashPolicy crashPolicy,
        Location where)
        implements ModelSpec {}
