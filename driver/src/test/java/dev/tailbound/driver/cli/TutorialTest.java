package dev.tailbound.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import org.junit.jupiter.api.Test;

/** The tutorial's study. FreeFem gives a tip of −2.0509 at the means on adapted meshes; Pf follows by quadrature. */
class TutorialTest {
    @Test
    void theIntervalHoldsAnIndependentValue() {
        Estimate estimate = Traced.run(Studies.example("tutorial")).estimate();
        assertThat(estimate.reason()).isNull();
        References.assertHolds(estimate, 1.529e-3);
    }
}
