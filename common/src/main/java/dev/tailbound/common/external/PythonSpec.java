package dev.tailbound.common.external;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.common.study.ModelSpec;
import java.util.List;
import java.util.Map;

/**
 * A model that is a Python function.
 *
 * @param python the interpreter
 * @param file the name of the script, which is among {@code files}
 * @param files by the names that they get in the interpreter's directory
 * @param inputs the function's keyword arguments; the slots are the variables
 */
public record PythonSpec(
        String python,
        String file,
        String function,
        Map<String, byte[]> files,
        Map<String, Formula> inputs,
        List<Declared> declaredOutputs,
        List<Fidelity> fidelities,
        CrashPolicy crashPolicy,
        Location where)
        implements ModelSpec {
    /** The script that Tailbound puts beside the user's, to call the function. */
    public static final String RUNNER = "tailbound_runner.py";
}
