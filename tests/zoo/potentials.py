"""The zoo's potentials, by family: each is a formula and the two vacua that its kink joins."""

from typing import NamedTuple


class Potential(NamedTuple):
    name: str
    formula: str
    low: str
    high: str
    smooth: bool = True


def sectors(name, formula, *vacua):
    """One entry for each pair of neighbouring vacua."""
    return [
        Potential(f"{name}/{low}", formula, low, high)
        for low, high in zip(vacua, vacua[1:], strict=False)
    ]


PHI12 = "32*(phi^2-0.24^2)^2*(phi^2-0.6^2)^2*(phi^2-1)^2"

FAMILIES = {
    "polynomial": [
        Potential("phi4", "(1-phi^2)^2/2", "-1", "1"),
        Potential("phi6", "phi^2*(1-phi^2)^2/2", "0", "1"),
        *sectors("phi8", "(phi^2-0.25)^2*(phi^2-1)^2/2", "-0.5", "0.5", "1"),
        *sectors("phi8-light", "(phi^2-0.09)^2*(phi^2-1)^2/2", "-0.3", "0.3", "1"),
        Potential("phi8-two-vacua", "(phi^2-1)^2*(phi^2+0.5)^2/2", "-1", "1"),
        Potential("phi8-three-vacua", "phi^2*(phi^2-1)^2*(phi^2+1)/2", "0", "1"),
        *sectors("phi10", "phi^2*(phi^2-0.36)^2*(phi^2-1)^2*2", "0", "0.6", "1"),
        *sectors(
            "phi10-four-vacua",
            "(phi^2+0.2)*(phi^2-0.3)^2*(phi^2-1)^2",
            "-sqrt(0.3)",
            "sqrt(0.3)",
            "1",
        ),
        *sectors("phi12", PHI12, "-0.24", "0.24", "0.6", "1"),
        Potential("phi12-two-vacua", "(1-phi^6)^2/2", "-1", "1"),
    ],
    "deformed": [
        Potential("tilted-phi4", "(1-phi^2)^2*exp(0.6*phi)/2", "-1", "1"),
        Potential("sinh-phi4", "(1-sinh(phi)^2)^2/cosh(phi)^2/2", "-asinh(1)", "asinh(1)"),
        Potential("sinh-phi6", "tanh(phi)^2*(1-sinh(phi)^2)^2/2", "0", "asinh(1)"),
        Potential("remoissenet-peyrard+", "0.49*(1-cos(phi))/(1.09+0.6*cos(phi))", "0", "2*pi"),
        Potential("remoissenet-peyrard-", "1.69*(1-cos(phi))/(1.09-0.6*cos(phi))", "0", "2*pi"),
        Potential("sine-deformed", "cos(2*atan(phi))^2*(1+phi^2)^3/8", "-1", "1"),
        Potential("sine-of-phi4", "sin(1-phi^2)^2/2+(1-phi^2)^4/20", "-1", "1"),
    ],
    "hyperbolic": [
        Potential("razavy", "(cosh(2*phi)/2-1)^2/2", "-acosh(2)/2", "acosh(2)/2"),
        Potential("dikande-kofane", "(sinh(2*phi)^2/4-1)^2/8", "-asinh(2)/2", "asinh(2)/2"),
        Potential(
            "tanh-sinh",
            "(1-2*tanh(phi)^2)^2*cosh(phi)^4/2",
            "-atanh(sqrt(0.5))",
            "atanh(sqrt(0.5))",
        ),
        Potential("double-morse", "(1-cosh(phi)/cosh(2))^2", "-2", "2"),
    ],
    "logarithmic": [
        Potential("log-well", "phi^2*(log(phi^2)-1)/2+1/2", "-1", "1", smooth=False),
        Potential("log-squared", "log((1+phi^2)/2)^2", "-1", "1"),
        Potential("log-cosh", "log(cosh(1-phi^2))", "-1", "1"),
    ],
    "multiple sine-Gordon": [
        Potential("sine-gordon", "1-cos(phi)", "0", "2*pi"),
        Potential(
            "double-0.5", "tanh(0.5)^2*(1-cos(phi))+4/cosh(0.5)^2*(1+cos(phi/2))", "-2*pi", "2*pi"
        ),
        Potential("double-1", "tanh(1)^2*(1-cos(phi))+4/cosh(1)^2*(1+cos(phi/2))", "-2*pi", "2*pi"),
        *sectors(
            "double-two-kinks", "(cos(phi)-0.3)^2/2", "-acos(0.3)", "acos(0.3)", "2*pi-acos(0.3)"
        ),
        Potential("triple", "3-cos(phi)-cos(2*phi)-cos(3*phi)", "0", "2*pi"),
    ],
    "plateau": [
        Potential("tanh-0.8", "(1-tanh(phi)^2/0.64)^2/2", "-atanh(0.8)", "atanh(0.8)"),
        Potential("saturating", "(1-phi^2)^2/(1+(1-phi^2)^2)/2", "-1", "1"),
        Potential("gaussian", "(1-exp(-2*(1-phi^2)^2))/4", "-1", "1"),
        Potential("rational", "(1-phi^2)^2/(1+phi^2)^2", "-1", "1"),
    ],
    "cusp": [
        Potential("double-quadratic", "(abs(phi)-1)^2/2", "-1", "1", smooth=False),
        Potential("periodic-cusp", "4*(1-abs(cos(phi/2)))", "0", "2*pi", smooth=False),
        Potential("hybrid", "phi^2*(1-abs(phi))^2/2", "0", "1", smooth=False),
    ],
    "subkinks": [
        Potential("christ-lee-2", "(4+phi^2)*(1-phi^2)^2/10", "-1", "1"),
        Potential("uneven-subkinks", "(1-phi^2)^2*((phi-0.3)^2+0.05)", "-1", "1"),
        Potential("christ-lee-0.5", "(0.25+phi^2)*(1-phi^2)^2/2.5", "-1", "1"),
        Potential("christ-lee-0.1", "(0.01+phi^2)*(1-phi^2)^2/2.02", "-1", "1"),
        Potential("double-2", "tanh(2)^2*(1-cos(phi))+4/cosh(2)^2*(1+cos(phi/2))", "-2*pi", "2*pi"),
    ],
    "massless": [
        Potential("one-tail", "phi^4*(1-phi^2)^2/2", "0", "1"),
        Potential("two-tails", "(1-phi^2)^4/2", "-1", "1"),
        Potential("outer-tail", "phi^2*(1-phi^2)^4/2", "0", "1"),
    ],
    # These come from no paper. They were made up to be unlike any above, and to be hard.
    "invented": [
        Potential("rippled", "(1-phi^2)^2*(1+0.6*cos(9*phi))/2", "-1", "1"),
        Potential("soft-walls", "sqrt(1+4*(1-phi^2)^2)-1", "-1", "1"),
        Potential("chirped-comb", "sin(phi+phi^2/8)^2/2", "0", "sqrt(16+8*pi)-4"),
        Potential("toda-pair", "(exp(phi)-1)^2*(exp(phi)-4)^2/18", "0", "log(4)"),
        Potential("spike", "(1-phi^2)^2*(0.2+1/(1+30*(phi-0.2)^2))", "-1", "1"),
        Potential("fading-comb", "(1-cos(phi))/(1+phi^2/40)", "0", "2*pi"),
        Potential("outer-pocket", "(1-phi^2)^2*((phi+1.8)^2+0.04)/6", "-1", "1"),
        Potential("arctangent", "atan(2*(1-phi^2))^2/4+(1-phi^2)^2/40", "-1", "1"),
        Potential("nested-cosine", "1-cos(2*sin(phi/2))", "0", "2*pi"),
        Potential("lopsided-masses", "(1-phi^2)^2*(1.05+tanh(3*phi))/2", "-1", "1"),
        Potential("two-humps", "(1-phi^2)^2*(0.3+phi^4)/2", "-1", "1"),
        Potential("sech-barrier", "(1/cosh(phi)-0.4)^2", "-acosh(2.5)", "acosh(2.5)"),
        Potential(
            "cubic-roots", "(phi^3-phi-0.25)^2/(2+2*phi^2)", "-0.837565435283", "-0.269594436405"
        ),
        Potential("exponential-comb", "exp(1-cos(phi))-1", "0", "2*pi"),
        Potential("log-comb", "log(1+3*sin(phi/2)^2)", "0", "2*pi"),
        Potential("skew-comb", "(1-cos(phi+0.6*(1-cos(phi))))", "0", "2*pi"),
        Potential(
            "gaussian-hill",
            "(exp(-phi^2)-0.5)^2+(phi^2-log(2))^2/50",
            "-sqrt(log(2))",
            "sqrt(log(2))",
        ),
        Potential("hard-core", "(1-phi^2)^2/2+(1-phi^2)^6/4", "-1", "1"),
        Potential("root-well", "(sqrt(phi^2+0.3)-1)^2", "-sqrt(0.7)", "sqrt(0.7)"),
        Potential("wide-shelf", "(1-phi^2)^2/(1+phi^6)", "-1", "1"),
        Potential("quartic-comb", "sin(phi/2)^2*(1+2*sin(phi/2)^6)", "0", "2*pi"),
        Potential("lorentzian-hill", "(1/(1+phi^2)-0.5)^2*(1+phi^2)^1.5", "-1", "1"),
        Potential("stiffening-comb", "(1-cos(phi))*cosh(phi/6)", "0", "2*pi"),
        Potential("cube-root", "((1+phi^2)^(1/3)-2^(1/3))^2*6", "-1", "1"),
        Potential("off-centre-vacuum", "(1-phi^2)^2*(phi-2.2)^2/10", "-1", "1"),
        Potential("tanh-of-phi4", "tanh((1-phi^2)^2)/2+(1-phi^2)^2/10", "-1", "1"),
        Potential("beating-comb", "(1-cos(phi))*(1.3+cos(phi/3+1))/2", "0", "2*pi"),
        Potential("asinh-well", "asinh(2*(1-phi^2))^2/6", "-1", "1"),
        Potential("tilted-phi6", "phi^2*(1-phi^2)^2*exp(phi)/2", "0", "1"),
        Potential("squeezed-sine", "sin(2*atan(phi/2)*2)^2/4", "0", "2"),
        Potential("dented-top", "(1-phi^2)^2*(1-0.7*exp(-8*phi^2))/2", "-1", "1"),
        Potential("sixth-power-walls", "(1-phi^2)^2*(1+phi^6)/4", "-1", "1"),
        Potential("sine-of-sinh", "sin(sinh(phi))^2/(2*cosh(phi))", "0", "asinh(pi)"),
        Potential("exponential-pair", "(exp(phi)+2*exp(-2*phi)-3)^2/12", "0", "log(1+sqrt(3))"),
        Potential("root-comb", "sqrt(1.5-cos(phi))-sqrt(0.5)", "0", "2*pi"),
        Potential("two-beat-comb", "(1-cos(phi))*(1+0.5*sin(2*phi))", "0", "2*pi"),
        Potential("quotient", "(1-phi^2)^2/(3+2*phi+phi^2)", "-1", "1"),
        Potential("cosh-of-phi4", "cosh(1-phi^2)-1", "-1", "1"),
        Potential("three-uneven-vacua", "phi^2*(phi-1)^2*(phi+0.6)^2", "-0.6", "0"),
        Potential("bent-parabola", "(phi*atan(phi)-pi/4)^2", "-1", "1"),
        Potential("leaning-quartic", "(1-phi^2)^2*(1+0.4*phi+0.2*phi^2)/2", "-1", "1"),
        Potential("cosine-weight", "(1-phi^2)^2*(1.5+cos(2*phi))/4", "-1", "1"),
        Potential("comb-and-square", "1-cos(phi)+0.3*(1-cos(phi))^2", "0", "2*pi"),
        Potential("comb-over-cosine", "(1-cos(phi))/sqrt(1.6+cos(phi+0.5))", "0", "2*pi"),
        Potential("sinh-of-phi4", "sinh((1-phi^2)/2)^2*2", "-1", "1"),
        Potential("root-weight", "(1-phi^2)^2/(2*sqrt(1+phi^2))", "-1", "1"),
        Potential("log-weight", "(1-phi^2)^2*log(2+phi^2)/2", "-1", "1"),
        Potential("cubed-ends", "(1-phi^2)^2*(1+0.5*phi^3+0.3*phi^4)/2", "-1", "1"),
        Potential("sine-and-line", "phi^2*sin(phi)^2/(2+2*phi^2)", "pi", "2*pi"),
        Potential("tanh-weight-phi6", "phi^2*(1-phi^2)^2*(1+tanh(phi)/2)", "0", "1"),
    ],
}

ZOO = [potential for family in FAMILIES.values() for potential in family]
