//! The RxMath library. Results have `digits` digits, by default NUMERIC DIGITS, and at most 16.

use super::{Builtin, Effect, Group, Kind, Origin, Yields, optional, required};

const RXMATH: Builtin = Builtin {
    origin: Origin::Regina,
    effect: Effect::Numeric,
    result: Yields::Number,
    ..Builtin::STANDARD
};

pub(super) const GROUP: Group = Group {
    title: "RxMath",
    builtins: &[
        Builtin {
            name: "MathDropFuncs",
            function: "packages::os2::libraries::drop_rxmath",
            result: Yields::Text,
            effect: Effect::State,
            summary: "Deregisters rxmath. Its functions can still be called.",
            ..RXMATH
        },
        Builtin {
            name: "MathLoadFuncs",
            function: "packages::os2::libraries::load_rxmath",
            parameters: &[optional("quiet", Kind::Any)],
            result: Yields::Text,
            effect: Effect::State,
            summary: "Registers rxmath. Its functions can be called without this.",
            examples: &[("MathLoadFuncs()", "")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcArcCos",
            function: "packages::regina::math::arc_cosine",
            parameters: &[
                required("number", Kind::Number),
                optional("digits", Kind::Positive),
                optional("unit", Kind::Choice("DGR")),
            ],
            summary: "The angle with this cosine, in Degrees, Grades or Radians.",
            examples: &[("RxCalcArcCos(0.5)", "60")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcArcSin",
            function: "packages::regina::math::arc_sine",
            parameters: &[
                required("number", Kind::Number),
                optional("digits", Kind::Positive),
                optional("unit", Kind::Choice("DGR")),
            ],
            summary: "The angle with this sine, in Degrees, Grades or Radians.",
            examples: &[("RxCalcArcSin(2)", "nan")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcArcTan",
            function: "packages::regina::math::arc_tangent",
            parameters: &[
                required("number", Kind::Number),
                optional("digits", Kind::Positive),
                optional("unit", Kind::Choice("DGR")),
            ],
            summary: "The angle with this tangent, in Degrees, Grades or Radians.",
            examples: &[("RxCalcArcTan(1, , 'G')", "50")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcCos",
            function: "packages::regina::math::cosine",
            parameters: &[
                required("angle", Kind::Number),
                optional("digits", Kind::Positive),
                optional("unit", Kind::Choice("DGR")),
            ],
            summary: "The cosine of an angle in Degrees, Grades or Radians.",
            examples: &[("RxCalcCos(90)", "0")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcCosH",
            function: "packages::regina::math::hyperbolic_cosine",
            parameters: &[required("number", Kind::Number), optional("digits", Kind::Positive)],
            summary: "The hyperbolic cosine.",
            examples: &[("RxCalcCosH(1)", "1.54308063")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcCotan",
            function: "packages::regina::math::cotangent",
            parameters: &[
                required("angle", Kind::Number),
                optional("digits", Kind::Positive),
                optional("unit", Kind::Choice("DGR")),
            ],
            summary: "The cotangent of an angle in Degrees, Grades or Radians.",
            examples: &[("RxCalcCotan(30)", "1.73205081")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcExp",
            function: "packages::regina::math::exponential",
            parameters: &[required("number", Kind::Number), optional("digits", Kind::Positive)],
            summary: "e to the power of `number`.",
            examples: &[("RxCalcExp(1)", "2.71828183")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcLog",
            function: "packages::regina::math::logarithm",
            parameters: &[required("number", Kind::Number), optional("digits", Kind::Positive)],
            summary: "The natural logarithm.",
            examples: &[("RxCalcLog(0)", "-infinity")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcLog10",
            function: "packages::regina::math::common_logarithm",
            parameters: &[required("number", Kind::Number), optional("digits", Kind::Positive)],
            summary: "The logarithm to base 10.",
            examples: &[("RxCalcLog10(1000)", "3")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcPi",
            function: "packages::regina::math::pi",
            parameters: &[optional("digits", Kind::Positive)],
            summary: "Pi, to at most 16 digits.",
            examples: &[("RxCalcPi(3)", "3.14")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcPower",
            function: "packages::regina::math::power",
            parameters: &[
                required("number", Kind::Number),
                required("power", Kind::Number),
                optional("digits", Kind::Positive),
            ],
            summary: "`number` to a power, which need not be whole.",
            examples: &[("RxCalcPower(2, 0.5, 5)", "1.4142")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcSin",
            function: "packages::regina::math::sine",
            parameters: &[
                required("angle", Kind::Number),
                optional("digits", Kind::Positive),
                optional("unit", Kind::Choice("DGR")),
            ],
            summary: "The sine of an angle in Degrees, Grades or Radians.",
            examples: &[("RxCalcSin(1, , 'R')", "0.841470985")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcSinH",
            function: "packages::regina::math::hyperbolic_sine",
            parameters: &[required("number", Kind::Number), optional("digits", Kind::Positive)],
            summary: "The hyperbolic sine.",
            examples: &[("RxCalcSinH(1)", "1.17520119")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcSqrt",
            function: "packages::regina::math::square_root",
            parameters: &[required("number", Kind::Number), optional("digits", Kind::Positive)],
            summary: "The square root, to at most 16 digits.",
            examples: &[("RxCalcSqrt(2)", "1.41421356")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcTan",
            function: "packages::regina::math::tangent",
            parameters: &[
                required("angle", Kind::Number),
                optional("digits", Kind::Positive),
                optional("unit", Kind::Choice("DGR")),
            ],
            summary: "The tangent of an angle in Degrees, Grades or Radians.",
            examples: &[("RxCalcTan(45)", "1")],
            ..RXMATH
        },
        Builtin {
            name: "RxCalcTanH",
            function: "packages::regina::math::hyperbolic_tangent",
            parameters: &[required("number", Kind::Number), optional("digits", Kind::Positive)],
            summary: "The hyperbolic tangent.",
            examples: &[("RxCalcTanH(1)", "0.761594156")],
            ..RXMATH
        },
    ],
};
