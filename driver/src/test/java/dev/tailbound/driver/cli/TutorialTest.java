package dev.tailbound.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The tutorial's study. FreeFem gives 86.765 around (155, 70) at the means, on adapted meshes that follow that half disc; Pf follows by quadrature. */
class TutorialTest {
    @Test
    @Tag("full")
    void theIntervalHoldsAnIndependentValue() {
        Estimate estimate = Traced.run(Studies.example("tutorial")).estimate();
        assertThat(estimate.reason()).isNull();
        References.assertHolds(estimate, 3.459e-4);
    }
}
