using Ageing.Laws.Formulas;
using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Results;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

/// <summary>A variable of a check, and the range from which it is drawn.</summary>
internal sealed record VariableRange(string Name, double Low, double High)
{
    /// <summary>Uniform; on the log scale if the range spans more than two decades.</summary>
    public double At(double share) =>
        Low > 0 && High > 100 * Low ? Exp(Log(Low) + share * (Log(High) - Log(Low))) : (1 - share) * Low + share * High;

    public override string ToString() => $"{Name} in {Exact(Low)}..{Exact(High)}";
}

internal sealed record CheckRow(int Cases, double Worst, string? Counterexample)
{
    public bool Holds => Counterexample is null;
}

/// <summary>A claim that is tested on seeded cases. The expressions' variables are the ranges' and then x.</summary>
/// <param name="Left">The left side.</param>
/// <param name="Relation">==, &lt;= or &gt;=.</param>
/// <param name="Right">The right side.</param>
/// <param name="Ranges">The variables.</param>
/// <param name="Points">The values of x; empty if neither side has x.</param>
/// <param name="Anchor">The model whose percentiles are meant; null for the current one.</param>
/// <param name="Tolerance">Relative; absolute if one side is the number 0.</param>
internal sealed record CheckStatement(
    Expression Left,
    string Relation,
    Expression Right,
    ValueList<VariableRange> Ranges,
    ValueList<PointRange> Points,
    ModelTerm? Anchor,
    double Tolerance
) : Statement
{
    private const int Cases = 100;

    public static Layout<CheckRow> Table { get; } = new("checks")
    {
        { "holds", row => row.Holds },
        { "cases", row => row.Cases },
        { "worst", row => row.Worst },
        { "counterexample", row => row.Counterexample },
    };

    public override void Run(Session session)
    {
        RandomStream random = Ranges.Count > 0 ? session.NextAddress().Open() : default;
        int cases = Ranges.Count > 0 ? Cases : 1;
        double worst = 0;
        Outcome? failure = null;
        for (int i = 0; i < cases; i++)
        {
            foreach (Outcome outcome in Outcomes(session, [.. Ranges.Select(range => range.At(random.Uniform()))]))
            {
                worst = Math.Max(worst, outcome.Error);
                failure ??= outcome.Error <= Tolerance ? null : outcome;
            }
        }
        string? counterexample = failure is null ? null : Describe(Shrink(session, failure));
        Note? note = double.IsNaN(worst) ? new ValueNotes.UndefinedSide() : null;
        session.Emit(Table.Of([new(cases, worst, counterexample)], note));
    }

    public override string ToString() =>
        $"check {Left} {Relation} {Right}"
        + (Ranges.Count > 0 ? " for " + string.Join(", ", Ranges) : "")
        + (Points.Count > 0 ? " at " + PointRange.Print(Points) : "")
        + " within "
        + Exact(Tolerance);

    // The simplest numbers first: small whole ones, then the value itself to ever more digits.
    private static IEnumerable<double> Simpler(double value) =>
        ((double[])[0, 1, 2, -1, 0.5, 3]).Concat(
            Enumerable.Range(1, 6).Select(digits => ToDigits(value, digits))
        );

    private IEnumerable<Outcome> Outcomes(Session session, double[] variables, double? onlyX = null)
    {
        double[] values = [.. variables, double.NaN];

        // A model is built once for a case, unless its own numbers involve x.
        var built = new Dictionary<ModelTerm, LifetimeModel>(ReferenceEqualityComparer.Instance);
        bool sawX = false;
        double[] times =
            onlyX is { } given ? [given]
            : Points.Count == 0 ? [double.NaN]
            : PointRange.Resolve(Points, p =>
                (Anchor is null ? session.Model(Setting.None) : Build(Anchor)).TimeAmongFailing(p)
            );
        foreach (double x in times)
        {
            session.Effort.Cancellation.ThrowIfCancellationRequested();
            values[^1] = x;
            (double left, double right) = (Value(Left), Value(Right));
            yield return new(variables, x, left, right, Error(left, right));
        }

        double Value(Expression expression) => Arithmetic.Value(expression, Leaf);

        double Leaf(Expression leaf)
        {
            sawX |= leaf is VariableExpression variable && variable.Index == variables.Length;
            return leaf is MemberExpression member
                ? member.Evaluate(Value, Build)
                : values[((VariableExpression)leaf).Index];
        }

        LifetimeModel Build(ModelTerm term)
        {
            if (built.TryGetValue(term, out LifetimeModel? model))
                return model;
            (bool before, sawX) = (sawX, false);
            model = term.Build(Value);
            if (!sawX)
                built[term] = model;
            sawX |= before;
            return model;
        }
    }

    private double Error(double left, double right)
    {
        if (left == right || (Relation == "<=" && left < right) || (Relation == ">=" && left > right))
            return 0;
        double gap = Abs(left - right);
        bool againstZero = Left is NumberExpression(0) || Right is NumberExpression(0);
        return againstZero || double.IsInfinity(gap) ? gap : gap / Math.Max(Abs(left), Abs(right));
    }

    private Outcome Shrink(Session session, Outcome failure)
    {
        for (int k = 0; k < Ranges.Count; k++)
        {
            failure = Simpler(failure.Variables[k])
                .Where(value => value >= Ranges[k].Low && value <= Ranges[k].High)
                .Select(value => Retry([.. failure.Variables.Select((old, i) => i == k ? value : old)], null))
                .FirstOrDefault(found => found is not null)
                ?? failure;
        }

        // Times that were asked for by value stay as they are; a percentile is only rounded.
        return Points.Count > 0 && Points.All(range => range.IsPercentile) && failure.X > 0
            ? Simpler(failure.X)
                .Skip(6)
                .Select(x => Retry(failure.Variables, x))
                .FirstOrDefault(found => found is not null)
                ?? failure
            : failure;

        Outcome? Retry(double[] variables, double? x)
        {
            try
            {
                return Outcomes(session, variables, x)
                    .FirstOrDefault(outcome =>
                        double.IsNaN(failure.Error) ? double.IsNaN(outcome.Error) : outcome.Error > Tolerance
                    );
            }
            catch (ArgumentException)
            {
                return null;
            }
        }
    }

    private string Describe(Outcome failure)
    {
        IEnumerable<string> values = Ranges.Select((range, i) => $"{range.Name} = {Exact(failure.Variables[i])}");
        string place = string.Join(", ", double.IsNaN(failure.X) ? values : values.Append("x = " + Exact(failure.X)));
        return $"{place}{(place.Length > 0 ? ": " : "")}left is {Show(failure.Left)}, right is {Show(failure.Right)}";

        string Show(double value) =>
            double.IsNaN(value) ? "undefined"
            : failure.Error < 1e-4 ? Exact(value)
            : Rounded(value);
    }

    private sealed record Outcome(double[] Variables, double X, double Left, double Right, double Error);
}
