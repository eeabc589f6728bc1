using Ageing.Laws.Parameters;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Special;

namespace Ageing.Laws.Formulas;

/// <summary>
/// Records a formula in the form that keeps its digits in the tails: 1 − exp(−u) becomes −expm1(−u), log(1 + u)
/// becomes log1p(u), and the log of a product, a power or a/(a + b) is taken apart before anything can round to 1.
/// </summary>
/// <param name="parameters">The parameters, whose domains tell which factors are positive.</param>
/// <param name="inputs">A term for each parameter, then one for x.</param>
internal sealed class Rewriter(IReadOnlyList<Parameter> parameters, Term[] inputs)
{
    private static readonly Operand One = new(false, new NumberExpression(1));

    private readonly Dictionary<Expression, Term> _values = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Expression, Term> _logs = new(ReferenceEqualityComparer.Instance);

    /// <summary>E, if the expression is 1 − E.</summary>
    public static Expression? Complemented(Expression expression) =>
        Terms(expression) switch
        {
            [var first, { Inverted: true } other] when first == One => other.Value,
            [{ Inverted: true } other, var last] when last == One => other.Value,
            _ => null,
        };

    public Term Value(Expression expression) => Remembered(_values, expression, ComputeValue);

    /// <summary>The logarithm: NaN where the expression is negative.</summary>
    public Term LogOf(Expression expression) =>
        IsPositive(expression)
            ? LogSize(expression)
            : Term.IfLess(Value(expression), 0, double.NaN, LogSize(expression));

    /// <summary>Whether the form alone shows that the expression is never negative.</summary>
    public bool IsPositive(Expression expression) =>
        expression switch
        {
            NumberExpression number => number.Value >= 0,
            VariableExpression variable => variable.Index >= parameters.Count || parameters[variable.Index].Low >= 0,
            SumExpression sum => sum.Terms.All(term => !term.Inverted && IsPositive(term.Value)),
            ProductExpression product => product.Factors.All(factor => IsPositive(factor.Value)),
            PowerExpression power => power.WholeExponent is not { } whole || whole % 2 == 0 || IsPositive(power.Base),
            CallExpression
            {
                Function: MathFunction.Exp or MathFunction.Sqrt or MathFunction.Abs or MathFunction.Erfc
            } => true,
            CallExpression { Function: MathFunction.Gamma or MathFunction.Log1p or MathFunction.Expm1 } call =>
                IsPositive(call.Argument),
            _ => false,
        };

    private Term ComputeValue(Expression expression) =>
        expression switch
        {
            CallExpression { Function: MathFunction.Log } call => LogOf(call.Argument),
            PowerExpression { WholeExponent: null } power => Exp(LogSize(power)),
            SumExpression
                when AroundOne(expression) is ([{ Inverted: true, Value: var other }], var sign)
                    && IsPositive(other)
                    && other is not (NumberExpression or VariableExpression) => -sign * Expm1(LogSize(other)),
            _ => Arithmetic.Combine(expression, Value, leaf => inputs[((VariableExpression)leaf).Index]),
        };

    // log |expression|, which splits over factors whatever their signs.
    private Term LogSize(Expression expression) => Remembered(_logs, expression, ComputeLogSize);

    private Term ComputeLogSize(Expression expression) =>
        expression switch
        {
            NegationExpression negation => LogSize(negation.Operand),
            ProductExpression => LogOfProduct([.. Factors(expression)]),
            SumExpression => LogOfSum(expression),
            PowerExpression { WholeExponent: { } whole } power => whole * LogSize(power.Base),
            PowerExpression power => Value(power.Exponent) * LogOf(power.Base),
            CallExpression(MathFunction.Exp, var u) => Value(u),
            CallExpression(MathFunction.Sqrt, var u) => 0.5 * LogOf(u),
            CallExpression(MathFunction.Abs, var u) => LogSize(u),
            CallExpression(MathFunction.Expm1, var u) => LogSizeOfExpm1(u),
            CallExpression(MathFunction.Erfc, var u) => Arithmetic.LogErfc(Value(u)),
            CallExpression(MathFunction.Gamma, var u) when IsPositive(u) => GammaFunction.LogGamma(Value(u)),
            _ => Log(IsPositive(expression) ? Value(expression) : Abs(Value(expression))),
        };

    private Term LogOfProduct(List<Operand> factors)
    {
        // A factor a over a factor a + b, or the other way up, is 1 + b/a.
        for (int i = 0; i < factors.Count && factors.Count <= 20; i++)
        {
            for (int j = 0; j < factors.Count; j++)
            {
                (Operand whole, Operand part) = (factors[i], factors[j]);
                if (whole.Inverted == part.Inverted || Excess(whole.Value, part.Value) is not { } excess)
                    continue;
                var ratio = new ProductExpression([new(false, Join(excess)), new(true, part.Value)]);
                factors[i] = whole with { Value = new SumExpression([One, new(false, ratio)]) };
                factors[j] = One;
                break;
            }
        }
        return factors.Aggregate<Operand, Term>(0, (sum, factor) =>
            factor.Inverted ? sum - LogSize(factor.Value) : sum + LogSize(factor.Value)
        );
    }

    private Term LogOfSum(Expression sum)
    {
        switch (AroundOne(sum))
        {
            case ([{ Inverted: true, Value: var other }], _) when other is not VariableExpression:
                Term small = other is CallExpression(MathFunction.Exp, var u)
                    ? LogSizeOfExpm1(u)
                    : LogSizeOfExpm1(LogSize(other));
                return IsPositive(other) ? small : Term.IfLess(Value(other), 0, Log1p(-Value(other)), small);
            case ([{ Inverted: false, Value: var other }], _) when IsPositive(other):
                return CanOverflow(other) ? Softplus(LogSize(other)) : Log1p(Value(other));
            case ({ } rest, _):
                Term value = Value(Join(rest));
                return Term.IfLess(value, -1, Log(-1 - value), Log1p(value));
        }
        if (!IsPositive(sum) || !Terms(sum).Any(term => CanOverflow(term.Value)))
            return Log(IsPositive(sum) ? Value(sum) : Abs(Value(sum)));
        return Terms(sum)
            .Select(term => LogSize(term.Value))
            .Aggregate((a, b) => Term.IfLess(a, b, b, a) + Log1p(Exp(-Abs(a - b))));
    }

    // Where u underflows, its log is still known.
    private Term LogSizeOfExpm1(Expression u) =>
        Term.IfLess(Abs(Value(u)), 1e-200, LogSize(u), LogSizeOfExpm1(Value(u)));

    private static Term LogSizeOfExpm1(Term u) => Term.IfLess(u, 0, 0, u) + Log1mExp(-Abs(u));

    private static bool CanOverflow(Expression expression) =>
        Factors(expression).Any(factor => factor.Value is PowerExpression or CallExpression(MathFunction.Exp, _));

    // Reads a sum as sign·(1 + the remaining terms).
    private static (List<Operand>? Others, double Sign) AroundOne(Expression sum)
    {
        List<Operand> terms = Terms(sum);
        int at = terms.FindIndex(term => term.Value == One.Value);
        if (at < 0 || terms.Count < 2)
            return (null, 0);
        bool negative = terms[at].Inverted;
        terms.RemoveAt(at);
        return (terms.ConvertAll(term => term with { Inverted = term.Inverted != negative }), negative ? -1 : 1);
    }

    // The terms of a sum that are left when those of a part of it are removed.
    private static List<Operand>? Excess(Expression whole, Expression part)
    {
        List<Operand> terms = Terms(whole),
            removed = Terms(part);
        bool worthwhile = part != One.Value && terms.Count > removed.Count && terms.Count <= 20;
        return worthwhile && removed.TrueForAll(terms.Remove) ? terms : null;
    }

    private static Expression Join(List<Operand> terms) =>
        terms is [{ Inverted: false } only] ? only.Value : new SumExpression(new(terms));

    private static List<Operand> Terms(Expression expression, bool inverted = false) =>
        expression switch
        {
            SumExpression sum => [.. sum.Terms.SelectMany(term => Terms(term.Value, term.Inverted != inverted))],
            NegationExpression negation => Terms(negation.Operand, !inverted),
            _ => [new(inverted, expression)],
        };

    private static IEnumerable<Operand> Factors(Expression expression, bool inverted = false) =>
        expression is ProductExpression product
            ? product.Factors.SelectMany(factor => Factors(factor.Value, factor.Inverted != inverted))
            : [new(inverted, expression)];

    private static Term Remembered(
        Dictionary<Expression, Term> known,
        Expression key,
        Func<Expression, Term> compute
    ) => known.TryGetValue(key, out Term? term) ? term : known[key] = compute(key);
}
