namespace Ageing.Laws.Formulas;

/// <summary>The functions that a formula can call.</summary>
internal enum MathFunction
{
    Exp,
    Log,
    Log10,
    Sqrt,
    Expm1,
    Log1p,
    Abs,
    Min,
    Max,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Erf,
    Erfc,
    Phi,
    Gamma,
    GammaP,
    Beta,
    BetaI,
}

/// <summary>How each function is written.</summary>
internal static class MathFunctions
{
    public static string Name(MathFunction function) => function == MathFunction.Phi ? "Phi" : Spelling.Of(function);

    public static string[] ArgumentNames(MathFunction function) =>
        function switch
        {
            MathFunction.Min or MathFunction.Max or MathFunction.Beta => ["a", "b"],
            MathFunction.GammaP => ["a", "x"],
            MathFunction.BetaI => ["a", "b", "x"],
            _ => ["x"],
        };
}
