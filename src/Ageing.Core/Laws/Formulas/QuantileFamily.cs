using Ageing.Laws.Parameters;
using Ageing.Numerics.Differentiation;

namespace Ageing.Laws.Formulas;

/// <summary>
/// A family given by its quantile. The formula is taken as a function of z, the logit of u, so that both tails keep
/// their digits. The law at a time comes from the root in z, whose derivatives follow from the formula's own.
/// </summary>
internal sealed class QuantileFamily : DefinedFamily
{
    // The logits at which the formula is checked, out to tails of 1e-15.
    private static readonly double[] Logits = [.. Enumerable.Range(-700, 1401).Select(i => i / 20.0)];

    // The slopes of log Q in each parameter and in z, and that in z alone.
    private readonly Tape _withSlopes,
        _slope;
    private readonly CarefulTape _logTime;

    public QuantileFamily(Definition definition)
        : base(definition)
    {
        Term[] inputs = Term.Inputs(Parameters.Length + 1);
        Term log = new Rewriter(Parameters, inputs, Profile.Logistic<Term>(inputs[^1], 0, 0)).LogOf(definition.Formula);
        var tape = new Tape([log]);
        Term[] slopes = [.. Enumerable.Range(0, inputs.Length).Select(Along)];
        _withSlopes = new(slopes);
        _logTime = new(tape, Parameters.Length, Tolerance / 10);
        _slope = new([slopes[^1]]);

        Term Along(int index)
        {
            Dual<Term>[] seeded = [.. inputs.Select((input, i) => new Dual<Term>(input, i == index ? 1 : 0))];
            var result = new Dual<Term>[1];
            tape.Run<Dual<Term>>(seeded.AsSpan(..^1), seeded[^1], result);
            return result[0].Slope;
        }
    }

    internal override StartingRule StartingRule { get; } = new GridStarts(budget: 400);

    internal override bool HasMovingEnds => true;

    internal override bool IsSlow(bool densitiesOnly) => true;

    public override double Centre(double[] values) => Exp(LogTime(values, 0));

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        Exp(LogTime(p, level.LogisticScore())) is var time && !double.IsNaN(time) ? time : null;

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) =>
        (Exp(Limit(p, -1)), Exp(Limit(p, 1)));

    private protected override Profile<Term> Record(Term[] inputs)
    {
        Term z = Term.Call(new Root(this), [.. inputs[..^1], Log(inputs[^1])]);
        Term logSlope = -Log(SlopesAt(inputs.AsSpan(..^1), z)[^1]);
        Profile<Term> inside = Profile.Logistic<Term>(z, logSlope, 0) with
        {
            LogDensity = logSlope - Softplus(z) - Softplus(-z),
        };
        return Profile.IfLess(
            double.MaxValue,
            Abs(z),
            Profile.IfLess(z, 0, Profile<Term>.Before, Profile<Term>.After),
            inside
        );
    }

    private protected override string? Fault(double[] values)
    {
        const double Slack = 1e-9;
        double[] logs = _logTime.Map(values, Logits)[..Logits.Length];
        int[] outward = [.. Enumerable.Range(1, logs.Length - 1).OrderBy(i => Abs(Logits[i]))];
        return First(i => double.IsNaN(logs[i]) && Abs(Logits[i]) < 20, "is negative or not defined")
            ?? First(i => logs[i] < logs[i - 1] - Slack, "falls")
            ?? First(i => Abs(Logits[i]) < 3 && !(logs[i] > logs[i - 1]), "does not rise");

        string? First(Predicate<int> fails, string verb) =>
            Array.Find(outward, fails) is > 0 and var i
                ? $"{verb} at u = {Rounded(1 / (1 + Exp(-Logits[i])), 4 + (int)Math.Max(Logits[i] / 2, 0))}"
                : null;
    }

    private double LogTime(ReadOnlySpan<double> values, double z)
    {
        Span<double> log = [0];
        _logTime.Run([.. values, z], log);
        return log[0];
    }

    // The log of an end of the support: finite if the quantile has stopped moving, as far out as it can be computed.
    private double Limit(ReadOnlySpan<double> values, int side)
    {
        foreach (double far in (ReadOnlySpan<double>)[1e300, 1e14, 600, 30])
        {
            double last = LogTime(values, side * far);
            if (!double.IsNaN(last))
                return Abs(last - LogTime(values, side * far / 2)) < 1e-6 ? last : side * double.PositiveInfinity;
        }
        return side * double.PositiveInfinity;
    }

    private T[] SlopesAt<T>(ReadOnlySpan<T> values, T z)
        where T : IReal<T>
    {
        var slopes = new T[values.Length + 1];
        _withSlopes.Run(values, z, slopes);
        return slopes;
    }

    /// <summary>The z at which the quantile has a given log: infinite outside the support.</summary>
    private sealed class Root(QuantileFamily family) : Routine
    {
        // The search runs on the inverse sinh of z, out to here.
        private const double Farthest = 35;
        private const int MostSteps = 120;

        public override double Evaluate(ReadOnlySpan<double> arguments)
        {
            ReadOnlySpan<double> values = arguments[..^1];
            Span<Real> slope = [0];
            (double low, double high, double position, double stride) = (-Farthest, Farthest, 0, 1);
            double last = double.NaN;
            for (int i = 0; i < MostSteps && high - low > 1e-15 * Math.Max(Abs(position), 1); i++)
            {
                double z = Math.Sinh(position);
                double excess = family.LogTime(values, z) - arguments[^1];
                if (double.IsNaN(excess))
                    return double.NaN;

                // The quantile has stopped moving, and is still short of the time.
                (low, high) = excess > 0 ? (low, position) : (position, high);
                if (excess == last && (low == -Farthest || high == Farthest) && Abs(z) > 30)
                    return z * double.PositiveInfinity;
                family._slope.Run<Real>(Real.From(values), z, slope);
                double step = (last = excess) / slope[0].Value;
                if (Abs(step) < 1e-8 * (1 + Abs(z) / 1e4) && double.IsFinite(slope[0]))
                    return z - step;

                // Newton's step, unless it is long or leaves the bracket.
                double next = Math.Asinh(z - step);
                bool useful = next > low && next < high && Abs(next - position) < stride;
                stride = useful ? stride : 2 * stride;
                position = useful ? next : Math.Clamp((low + high) / 2, position - stride, position + stride);
            }
            return Abs(position) > Farthest - 1 ? position * double.PositiveInfinity : Math.Sinh(position);
        }

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value)
        {
            T[] slopes = family.SlopesAt(arguments[..^1], value);
            return (argument == arguments.Length - 1 ? 1 : -slopes[argument]) / slopes[^1];
        }
    }
}
