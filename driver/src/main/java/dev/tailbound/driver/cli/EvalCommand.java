package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Exportable;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.StudySolver;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.output.vtu.Vtu;
import dev.tailbound.driver.reliability.form.Derivatives;
import dev.tailbound.worker.solve.Models;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tailbound eval}. */
@Command(name = "eval", description = "Solve the model once, without Spark.")
final class EvalCommand extends Action {
    private static final int MOST_DIFFERENTIATED = 50;

    @Mixin
    private StudyOptions options = new StudyOptions();

    @Option(names = "--at", paramLabel = "a=1,b=2", description = "The point. Variables not named take their means.")
    private List<String> at = new ArrayList<>();

    @Option(
            names = "--mesh-size",
            paramLabel = "H",
            description = "A uniform mesh of this size, not the study's finest.")
    private @Nullable Double meshSize;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Refine until each bounded output has this relative half-width.")
    private @Nullable Double tolerance;

    @Option(names = "--derivatives", description = "Add the gradient and the Hessian of each output.")
    private boolean derivatives;

    @Option(names = "--vtu", paramLabel = "FILE", description = "Write the mesh and its fields for ParaView.")
    private @Nullable Path vtu;

    EvalCommand(Console console) {
        super(console);
    }

    @Override
    int perform() {
        Study study = options.source().read();
        ModelSpec model = study.model();
        double[] point = PointOption.read(at, study.inputs());
        Fidelity fidelity = fidelity(study);
        if (derivatives && !study.inputs().fields().isEmpty() && point.length > MOST_DIFFERENTIATED) {
            throw new InvalidInputException(
                    new Location("--derivatives", 0),
                    "the Hessian of " + point.length
                            + " variables and cells takes too many solves; with random fields the limit is "
                            + MOST_DIFFERENTIATED);
        }
        boolean bounded = model != null && model.declaredOutputs().stream().anyMatch(ModelSpec.Declared::bounded);
        StudySolver solver = StudySolver.serial(study);
        Evaluation evaluation =
                solver.evaluate(List.of(new Request(point, fidelity, bounded))).get(0);
        List<Jet> jets = derivatives ? Derivatives.of(study, solver, fidelity).physical(point) : List.of();
        if (vtu != null) {
            export(model, point, fidelity, vtu);
        }
        ObjectNode result = EvalResult.json(study, point, evaluation, jets);
        result.path("warnings").forEach(warning -> console.note("warning: " + warning.asText()));
        console.result(options.json ? Json.text(result) : EvalResult.text(result));
        return Status.DONE;
    }

    private static void export(@Nullable ModelSpec model, double[] point, Fidelity fidelity, Path file) {
        Location flag = new Location("--vtu", 0);
        if (model == null || !(Models.build(model) instanceof Exportable exportable)) {
            throw new InvalidInputException(flag, "only a model with a 'geometry' has fields to write");
        }
        FieldMesh fields = exportable.export(point, fidelity);
        try (Writer out = Files.newBufferedWriter(file)) {
            Vtu.write(fields, out);
        } catch (IOException e) {
            throw new InvalidInputException(flag, "cannot write '" + file + "': its folder must exist and be writable");
        }
    }

    private Fidelity fidelity(Study study) {
        ModelSpec model = study.model();
        if (tolerance != null) {
            return adaptive(model, tolerance);
        }
        if (meshSize == null) {
            return study.finest();
        }
        Location flag = new Location("--mesh-size", 0);
        if (model == null || !model.hasMesh()) {
            throw new InvalidInputException(flag, "this study has no mesh");
        }
        if (!(meshSize > 0 && Double.isFinite(meshSize))) {
            throw new InvalidInputException(flag, "a mesh size must be positive, not " + meshSize);
        }
        if (model.finest() instanceof Fidelity.Elements) {
            throw new InvalidInputException(flag, "boundary elements go by number: use --set model.mesh.elements=[N]");
        }
        return new Fidelity.Uniform(meshSize);
    }

    private Fidelity adaptive(@Nullable ModelSpec model, double relative) {
        Location flag = new Location("--tolerance", 0);
        if (meshSize != null) {
            throw new InvalidInputException(flag, "give --mesh-size or --tolerance, not both");
        }
        if (!(relative > 0 && relative < 1)) {
            throw new InvalidInputException(flag, "a tolerance is a fraction, such as 0.01, not " + relative);
        }
        if (!(model instanceof StructureSpec) || model.finest() instanceof Fidelity.Elements) {
            throw new InvalidInputException(flag, "refinement needs a finite element model");
        }
        return Fidelity.Adaptive.of(relative);
    }
}
