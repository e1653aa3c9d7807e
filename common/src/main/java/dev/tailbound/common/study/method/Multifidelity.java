package dev.tailbound.common.study.method;

/**
 * How the finest model is imitated: MF1 to MF4 of Morse, Sharif Khodaei and Aliabadi (2019), or plain kriging of it.
 *
 * @param design how many points are solved to train the imitation
 */
public record Multifidelity(Correction correction, Low low, int design) {
    /** What is kriged: the fine output over the coarse one, their difference, or the fine output itself. */
    public enum Correction {
        RATIO,
        DIFFERENCE,
        NONE
    }

    /** Whether the coarse model is solved at every point, or kriged as well. */
    public enum Low {
        DIRECT,
        SURROGATE
    }

    public boolean solvesCoarse() {
        return correction != Correction.NONE && low == Low.DIRECT;
    }
}
