using Ageing.Numerics.Special;
using MathNet.Numerics;

namespace Ageing.Laws.Formulas;

/// <summary>Evaluates an expression just as it is written, on any number type.</summary>
internal static class Arithmetic
{
    private static readonly Routine Sine = new SineRoutine(0),
        Cosine = new SineRoutine(1);
    private static readonly Routine Arctangent = new ArctangentRoutine(),
        ErrorFunction = new ErrorFunctionRoutine();

    /// <summary>The value, with the precision to survive a cancellation such as 1 − exp(−u).</summary>
    public static double Value(Expression expression, Func<Expression, double> leaf) =>
        Value<DoubleDouble>(expression, other => leaf(other)).High;

    public static T Value<T>(Expression expression, Func<Expression, T> leaf)
        where T : IReal<T> => Combine(expression, operand => Value(operand, leaf), leaf);

    /// <summary>One node's value, from those of its operands.</summary>
    public static T Combine<T>(Expression expression, Func<Expression, T> value, Func<Expression, T> leaf)
        where T : IReal<T> =>
        expression switch
        {
            NumberExpression number => number.Value,
            NegationExpression negation => -value(negation.Operand),
            SumExpression sum => sum.Terms.Aggregate<Operand, T>(0, (total, term) =>
                term.Inverted ? total - value(term.Value) : total + value(term.Value)
            ),
            ProductExpression product => product.Factors.Aggregate<Operand, T>(1, (total, factor) =>
                factor.Inverted ? total / value(factor.Value) : total * value(factor.Value)
            ),
            PowerExpression { WholeExponent: { } whole } power => Raise(value(power.Base), whole),
            PowerExpression power => Exp(value(power.Exponent) * Log(value(power.Base))),
            CallExpression call => Apply<T>(call.Function, [.. call.Arguments.Select(value)]),
            IfExpression choice => choice.Pick(
                value(choice.Left),
                value(choice.Right),
                value(choice.Then),
                value(choice.Else)
            ),
            _ => leaf(expression),
        };

    public static T Apply<T>(MathFunction function, T[] arguments)
        where T : IReal<T> =>
        (function, arguments) switch
        {
            (MathFunction.Min, [var a, var b]) => T.IfLess(a, b, a, b),
            (MathFunction.Max, [var a, var b]) => T.IfLess(a, b, b, a),
            (MathFunction.Beta, [var a, var b]) => Exp(IncompleteBeta.LogBeta(a, b)),
            (MathFunction.GammaP, [var a, var x]) => Cdf(Probabilities.Gamma(a, Log(x))),
            (MathFunction.BetaI, [var a, var b, var x]) => Cdf(Probabilities.Beta(a, b, Log(x), Log1p(-x))),
            _ => Apply(function, arguments[0]),
        };

    /// <summary>log erfc(u), which does not underflow.</summary>
    public static T LogErfc<T>(T u)
        where T : IReal<T> => LogTwo + Normal.LogSurvival(Math.Sqrt(2) * u);

    private static T Raise<T>(T x, int n)
        where T : IReal<T> =>
        n switch
        {
            0 => 1,
            < 0 => 1 / Raise(x, -n),
            _ => n % 2 == 0 ? Square(Raise(x, n / 2)) : x * Raise(x, n - 1),
        };

    // Each function that nears a constant is written as that constant less something small, which a
    // double-double keeps apart.
    private static T Apply<T>(MathFunction function, T u)
        where T : IReal<T> =>
        function switch
        {
            MathFunction.Exp => Exp(u),
            MathFunction.Log => Log(u),
            MathFunction.Log10 => Log(u) / Math.Log(10),
            MathFunction.Sqrt => Sqrt(u),
            MathFunction.Expm1 => Expm1(u),
            MathFunction.Log1p => Log1p(u),
            MathFunction.Abs => Abs(u),
            MathFunction.Sin => T.Call(Sine, u),
            MathFunction.Cos => 1 - 2 * Square(T.Call(Sine, 0.5 * u)),
            MathFunction.Tan => T.Call(Sine, u) / T.Call(Cosine, u),
            MathFunction.Atan => T.IfLess(
                Abs(u),
                1,
                T.Call(Arctangent, u),
                Sign(u) * (Math.PI / 2) - T.Call(Arctangent, 1 / u)
            ),
            MathFunction.Asin => 2 * Apply(MathFunction.Atan, u / (1 + Sqrt((1 - u) * (1 + u)))),
            MathFunction.Acos => 2 * Apply(MathFunction.Atan, Sqrt((1 - u) / (1 + u))),
            MathFunction.Sinh => 0.5 * (Expm1(u) - Expm1(-u)),
            MathFunction.Cosh => 1 + 2 * Square(Apply(MathFunction.Sinh, 0.5 * u)),
            MathFunction.Tanh => Sign(u) * -Expm1(-2 * Abs(u)) / (1 + Exp(-2 * Abs(u))),
            MathFunction.Phi => Cdf(Probabilities.Normal(u)),
            MathFunction.Erf => T.IfLess(Abs(u), 1, T.Call(ErrorFunction, u), Sign(u) * (1 - Exp(LogErfc(Abs(u))))),
            MathFunction.Erfc => T.IfLess(u, 1, 1 - Apply(MathFunction.Erf, u), Exp(LogErfc(Abs(u)))),
            _ => T.IfLess(
                0,
                u,
                Exp(GammaFunction.LogGamma(u)),
                Math.PI / (T.Call(Sine, Math.PI * u) * Exp(GammaFunction.LogGamma(1 - u)))
            ),
        };

    private static T Cdf<T>(Profile<T> at)
        where T : IReal<T> => Exp(at.LogCdf);

    // An odd function is a multiple of its argument where that is too small for a double.
    private static Anchored? NearZero(Anchored u, double slope) => u.Whole.IsWithin(1e-100, 1) ? slope * u : null;

    private static T Sign<T>(T u)
        where T : IReal<T> => T.IfLess(u, 0, -1, 1);

    private sealed class SineRoutine(int quarterTurns) : Routine
    {
        public override double Evaluate(ReadOnlySpan<double> arguments) =>
            quarterTurns == 0 ? Math.Sin(arguments[0]) : Math.Cos(arguments[0]);

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value) =>
            quarterTurns == 0 ? T.Call(Cosine, arguments) : -T.Call(Sine, arguments);

        public override Anchored? Widely(ReadOnlySpan<Anchored> arguments) => Anchored.Sine(arguments[0], quarterTurns);
    }

    private sealed class ArctangentRoutine : Routine
    {
        public override double Evaluate(ReadOnlySpan<double> arguments) => Math.Atan(arguments[0]);

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value) => 1 / (1 + Square(arguments[0]));

        public override Anchored? Widely(ReadOnlySpan<Anchored> arguments) => NearZero(arguments[0], 1);
    }

    private sealed class ErrorFunctionRoutine : Routine
    {
        public override double Evaluate(ReadOnlySpan<double> arguments) => SpecialFunctions.Erf(arguments[0]);

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value) =>
            2 / Math.Sqrt(Math.PI) * Exp(-Square(arguments[0]));

        public override Anchored? Widely(ReadOnlySpan<Anchored> arguments) =>
            NearZero(arguments[0], 2 / Math.Sqrt(Math.PI));
    }
}
