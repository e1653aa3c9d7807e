package dev.tailbound.driver.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.cli.Invoked;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cantilever in real CalculiX, against beam theory. */
class CalculixIT {
    /** The deflection 1.5 p L⁴ / (E h³) is lognormal, with this deviation of its logarithm and this Pf. */
    private static final double LOG_STD = 0.22319;

    private static final double PF = 9.292e-3;

    /** A solid differs from a beam by shear, 0.26 % here, and by its clamp, which stiffens it by somewhat more. */
    private static final double SOLID = 0.01;

    @TempDir
    Path folder;

    @BeforeEach
    void needCalculix() {
        Launched.required("ccx");
    }

    /** A deflection that is off by 1 % moves β by 0.045, and Pf by 13 %. Sampling adds its own margin. */
    static void assertAgreesWithBeamTheory(JsonNode result) {
        double sampling = 3.5 * result.path("cov").asDouble();
        double u = StandardNormal.quantile(PF);
        assertThat(result.path("pf").asDouble())
                .isBetween(
                        StandardNormal.cdf(u - SOLID / LOG_STD) * (1 - sampling),
                        StandardNormal.cdf(u + SOLID / LOG_STD) * (1 + sampling));
    }

    @Test
    void theMeshFollowsItsSizeAndTheDeflectionIsABeams() throws IOException {
        double[] tips = new double[2];
        for (int i = 0; i < 2; i++) {
            tips[i] = Invoked.tailbound(
                            "eval", Launched.example("calculix/cantilever"), "--mesh-size", i == 0 ? 100 : 25, "--json")
                    .json()
                    .at("/outputs/tip/value")
                    .asDouble();
        }
        assertThat(tips[1])
                .isGreaterThan(tips[0])
                .isCloseTo(1.5 * 0.1 * 1e12 / (210e3 * 50 * 50 * 50), withinPercentage(100 * SOLID));
    }

    @Test
    void meshSizeKrigingWorksOnIt() throws IOException {
        JsonNode result = Invoked.tailbound(
                        "run",
                        Launched.example("calculix/cantilever"),
                        "--out",
                        folder,
                        "--json",
                        "--set",
                        "method={type: amsk-mcs, batch: 2}",
                        "--set",
                        "model.mesh.sizes=[200, 100, 50]")
                .json();
        assertAgreesWithBeamTheory(result);
        assertThat(result.path("mesh_error").asText()).isEqualTo("extrapolated");
    }
}
