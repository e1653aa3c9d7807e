package dev.tailbound.worker.bounds;

/** Why a bound is not strict. In each case it is widened by an estimate of what it does not prove. */
public enum Caveat {
    CURVED_EDGE(
            "A curved edge is approximated by chords: the bounds are guaranteed for the meshed polygon only, and are"
                    + " widened by an estimate of the difference."),
    CURVED_FACE("A curved face is approximated by flat triangles: the bounds are guaranteed for the meshed polyhedron"
            + " only, and are widened by an estimate of the difference."),
    KORN("A load on the elastic solid is not a polynomial of low degree on every element: the bounds are widened by"
            + " an estimate of its effect, and are not strictly guaranteed."),
    UNRESOLVED_LOAD(
            "A load is not made of polynomials with straight borders. What its integration leaves is enclosed by"
                    + " interval arithmetic, but the effect of that on the outputs is estimated, so the bounds are not"
                    + " strictly guaranteed."),
    VARYING_FILM("A coefficient of convection varies within an element: the bounds are widened by an estimate of its"
            + " effect, and are not strictly guaranteed."),
    IMPOSED_VALUE("An imposed value is not a continuous polynomial of the elements' order: the bounds are widened by an"
            + " estimate of its effect, and are not strictly guaranteed."),
    UNBALANCED("The loads on the unsupported body do not balance exactly, so small tractions were added to its outline:"
            + " the bounds are widened by an estimate of their effect, and are not strictly guaranteed."),
    QUADRATURE("The measured error of the quadrature of a stress intensity factor is over a tenth of its bounds' width:"
            + " they are widened by it, and are not strictly guaranteed."),
    ROUND_OFF("The equations are so ill-conditioned that their measured residual is over a tenth of the bounds' width:"
            + " they are widened by it, and are not strictly guaranteed.");

    private final String sentence;

    Caveat(String sentence) {
        this.sentence = sentence;
    }

    /** What the user is told. */
    public String sentence() {
        return sentence;
    }
}
