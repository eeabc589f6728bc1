using Ageing.Laws.Parameters;
using Ageing.Laws.Properties;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Special;
using static Ageing.Laws.Formulas.Forms;

namespace Ageing.Laws.Formulas;

/// <summary>
/// Records a formula so that doubles keep their digits in the tails. Each part can be had as its value, as its log, and
/// as the log of its log, and each of those is found from whichever of its operands' loses nothing. So 1 − exp(−u)
/// becomes −expm1(−u), and a chain of powers and complements never rounds to 0 or 1. This is only for speed: what no
/// rule foresees is left to <see cref="CarefulTape"/>.
/// </summary>
/// <param name="parameters">The parameters, whose domains tell which factors are positive.</param>
/// <param name="inputs">A term for each parameter, then one for the variable.</param>
/// <param name="share">If the variable is a probability, a law that has it as its cdf.</param>
internal sealed class Rewriter(IReadOnlyList<Parameter> parameters, Term[] inputs, Profile<Term>? share = null)
{
    // A number with a log below this is lost beside 1, and so is its own log1p and expm1.
    private const double LogNegligible = -45;

    private readonly Dictionary<Expression, Term> _values = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Expression, Term> _logs = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Expression, Term> _logLogs = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Expression, Profile<Term>?> _probabilities = new(ReferenceEqualityComparer.Instance);

    private Readings Readings => field ??= new(Value);

    public Term Value(Expression expression) => Remembered(_values, expression, ComputeValue);

    /// <summary>The logarithm: NaN where the expression is negative.</summary>
    public Term LogOf(Expression expression) =>
        IsPositive(expression)
            ? LogSize(expression)
            : Term.IfLess(Value(expression), 0, double.NaN, LogSize(expression));

    /// <summary>log |expression|, which splits over factors whatever their signs.</summary>
    public Term LogSize(Expression expression) => Remembered(_logs, expression, ComputeLogSize);

    /// <summary>log |log expression|, which tells how near to 1 it is.</summary>
    public Term LogLog(Expression expression) => Remembered(_logLogs, expression, ComputeLogLog);

    /// <summary>A law whose cdf is the expression, if that is a probability whose two tails are both known.</summary>
    public Profile<Term>? Probability(Expression expression) =>
        Remembered(_probabilities, expression, ComputeProbability);

    /// <summary>Something of whichever piece holds.</summary>
    public Term Choose(IfExpression choice, Func<Expression, Term> record) =>
        choice.Pick(Value(choice.Left), Value(choice.Right), record(choice.Then), record(choice.Else));

    /// <summary>Whether the form alone shows that the expression is never negative.</summary>
    public bool IsPositive(Expression expression) =>
        expression switch
        {
            NumberExpression number => number.Value >= 0,
            VariableExpression variable => variable.Index >= parameters.Count || parameters[variable.Index].Low >= 0,
            SumExpression when Sole(expression) is { } only => IsPositive(only),
            SumExpression when Probability(expression) is not null => true,
            SumExpression sum => sum.Terms.All(term => !term.Inverted && IsPositive(term.Value)),
            ProductExpression product => product.Factors.All(factor => IsPositive(factor.Value)),
            PowerExpression power => power.WholeExponent is not { } whole || whole % 2 == 0 || IsPositive(power.Base),
            _ when Choice(expression) is { } choice => IsPositive(choice.Then) && IsPositive(choice.Else),
            MemberExpression member => member.Member is FunctionKind or ScalarKind.Quantile,
            CallExpression call => call.Function switch
            {
                MathFunction.Exp or MathFunction.Sqrt or MathFunction.Abs or MathFunction.Erfc => true,
                MathFunction.Cosh or MathFunction.Beta => true,
                MathFunction.Gamma or MathFunction.Log1p or MathFunction.Expm1 or MathFunction.Sinh => IsPositive(
                    call.Arguments[0]
                ),
                _ => Probability(call) is not null,
            },
            _ => false,
        };

    private Profile<Term>? ComputeProbability(Expression expression) =>
        expression switch
        {
            VariableExpression variable when variable.Index >= parameters.Count => share,
            SumExpression when Sole(expression) is { } only => Probability(only),
            SumExpression when Complemented(expression) is { } other => Probability(other)?.Mirror(),
            MemberExpression { Member: FunctionKind.Cdf } member => Readings.Law(member),
            MemberExpression { Member: FunctionKind.Survival } member => Readings.Law(member)?.Mirror(),
            CallExpression(MathFunction.Phi, [var z]) => Probabilities.Normal(Value(z)),
            CallExpression(MathFunction.GammaP, [var a, var x]) => Probabilities.Gamma(Value(a), LogOf(x)),
            CallExpression(MathFunction.BetaI, [var a, var b, var x]) => Probabilities.Beta(
                Value(a),
                Value(b),
                LogOf(x),
                LogOf(Complement(x))
            ),
            _ => null,
        };

    private Term ComputeValue(Expression expression) =>
        expression switch
        {
            _ when Probability(expression) is { } law => Exp(law.LogCdf),
            SumExpression when Sole(expression) is { } only => Value(only),
            MemberExpression member => Read(member),
            CallExpression(MathFunction.Log, [var u]) => LogOf(u),
            PowerExpression { WholeExponent: null } power => Exp(LogSize(power)),
            SumExpression when AroundOne(expression) is ([{ Value: CallExpression(MathFunction.Erf, _) }], var sign) =>
                sign * Exp(LogSize(expression)),
            SumExpression
                when AroundOne(expression) is ([{ Inverted: true, Value: var other }], var sign)
                    && other is not (NumberExpression or VariableExpression)
                    && IsPositive(other) => -sign * Expm1(LogSize(other)),
            _ => Arithmetic.Combine(expression, Value, leaf => inputs[((VariableExpression)leaf).Index]),
        };

    private Term Read(MemberExpression member)
    {
        if (Readings.Law(member) is { } law)
            return Exp(Readings.LogOf(member, law));
        return member is { Member: ScalarKind.Quantile, Arguments: [var p] }
            ? Readings.Quantile(member.Model, LogLog(Complement(p)))
            : Readings.ByDifferences(member);
    }

    private Term ComputeLogSize(Expression expression) =>
        expression switch
        {
            _ when Probability(expression) is { } law => law.LogCdf,
            NegationExpression negation => LogSize(negation.Operand),
            ProductExpression => Reduced(expression)
                .Aggregate<Operand, Term>(0, (sum, factor) =>
                    factor.Inverted ? sum - LogSize(factor.Value) : sum + LogSize(factor.Value)
                ),
            SumExpression => Sole(expression) is { } only ? LogSize(only) : LogOfSum(expression),
            _ when Choice(expression) is { } choice => Choose(choice, LogSize),
            PowerExpression { WholeExponent: { } whole } power => whole * LogSize(power.Base),
            PowerExpression power => Value(power.Exponent) * LogOf(power.Base),
            CallExpression(MathFunction.Exp, [var u]) => Value(u),
            CallExpression(MathFunction.Log, [var u]) => Term.IfLess(
                LogOf(u),
                double.PositiveInfinity,
                LogLog(u),
                LogOf(u)
            ),
            CallExpression(MathFunction.Log1p, [var u]) => LogLog(new SumExpression([One, new(false, u)])),
            CallExpression(MathFunction.Sqrt, [var u]) => 0.5 * LogOf(u),
            CallExpression(MathFunction.Abs, [var u]) => LogSize(u),
            CallExpression(MathFunction.Expm1, [var u]) => LogSizeOfExpm1(Value(u), LogSize(u)),
            CallExpression(MathFunction.Erfc, [var u]) => Arithmetic.LogErfc(Value(u)),
            CallExpression(MathFunction.Gamma, [var u]) when IsPositive(u) => GammaFunction.LogGamma(Value(u)),
            _ => Log(IsPositive(expression) ? Value(expression) : Abs(Value(expression))),
        };

    private Term ComputeLogLog(Expression expression) =>
        expression switch
        {
            _ when Probability(expression) is { } law => law.LogCumulativeReversed,
            SumExpression when Sole(expression) is { } only => LogLog(only),
            CallExpression(MathFunction.Exp, [var u]) => LogSize(u),
            CallExpression(MathFunction.Sqrt, [var u]) => LogLog(u) - LogTwo,
            PowerExpression power => LogSize(power.Exponent) + LogLog(power.Base),
            _ when Choice(expression) is { } choice => Choose(choice, LogLog),
            ProductExpression when Reduced(expression).FindAll(factor => factor.Value != One.Value) is [var only] =>
                LogLog(only.Value),
            SumExpression when AroundOne(expression) is ([var other], 1) => Term.IfLess(
                LogSize(other.Value),
                LogNegligible,
                LogSize(other.Value),
                Log(Abs(LogSize(expression)))
            ),
            _ => Log(Abs(LogSize(expression))),
        };

    private Term LogOfSum(Expression sum)
    {
        switch (AroundOne(sum))
        {
            case ([{ Value: CallExpression(MathFunction.Erf, [var z]) } error], _):
                return Arithmetic.LogErfc(error.Inverted ? Value(z) : -Value(z));
            case ([{ Inverted: true, Value: var other }], _) when other is not VariableExpression:
                Term small = LogSizeOfExpm1(LogSize(other), LogLog(other));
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
    private static Term LogSizeOfExpm1(Term u, Term logSize) =>
        Term.IfLess(logSize, LogNegligible, logSize, Term.IfLess(u, 0, 0, u) + Log1mExp(-Abs(u)));

    private static T Remembered<T>(Dictionary<Expression, T> known, Expression key, Func<Expression, T> compute) =>
        known.TryGetValue(key, out T? value) ? value : known[key] = compute(key);
}
