using Ageing.Laws.Parameters;
using Ageing.Laws.Properties;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Optimisation;

namespace Ageing.Laws.Formulas;

/// <summary>
/// A family given by its cdf, survival function or cumulative hazard. Dual numbers supply the density.
/// </summary>
internal sealed class DirectFamily : DefinedFamily
{
    private const double Slack = 1e-9;

    public DirectFamily(Definition definition)
        : base(definition)
    {
        Term[] inputs = Term.Inputs(Parameters.Length + 1);
        Term value = Arithmetic.Value(definition.Formula, leaf => inputs[((VariableExpression)leaf).Index]);
        AsWritten = new([value, SlopeInLogTime(value, inputs)]);
    }

    /// <summary>The formula with no rewriting, and its slope against log x.</summary>
    public Tape AsWritten { get; }

    internal override StartingRule StartingRule { get; } = new GridStarts(budget: 5000);

    private FunctionKind Kind => Definition.Function.Kind;

    internal override LifetimeModel Bind(double[] values) => new DirectModel(this, values);

    /// <summary>The log of the median, from the formula alone.</summary>
    public double LogMedian(double[] values)
    {
        int above = Array.FindIndex(Look(Survey, values), probe => probe.Cdf > 0.5);
        return above < 0 ? Survey[^1] : Search.Boundary(IsBelow, Survey[above] - 1, Survey[above], halvings: 45);

        bool IsBelow(double u) => !(Rewritten(u, values).Cdf > 0.5) && Written(u) < 0.9;

        // The rewritten form is undefined where the formula has rounded to 1.
        double Written(double u)
        {
            Span<Real> value = [0];
            AsWritten.Run<Real>(Real.From(values), Exp(u), value);
            if (double.IsNaN(value[0]))
                return 0;
            return Kind == FunctionKind.Survival ? 1 - value[0].Value : value[0].Value;
        }
    }

    private protected override Profile<Term> Record(Term[] inputs)
    {
        var rewriter = new Rewriter(Parameters, inputs);
        return Kind == FunctionKind.Cumhazard ? FromLog(rewriter.LogOf(Definition.Formula), rising: true)
            : Kind == FunctionKind.Survival ? Tail(Definition.Formula, falling: true)
            : Tail(Definition.Formula, falling: false).Mirror();

        // The profile that has this probability as its upper tail.
        Profile<Term> Tail(Expression probability, bool falling)
        {
            if (Rewriter.Complemented(probability) is { } other)
                return Tail(other, !falling).Mirror();
            if (
                probability is PowerExpression(var inner, VariableExpression power)
                && Rewriter.Complemented(inner) is not null
                && power.Index < Parameters.Length
                && rewriter.IsPositive(power)
            )
            {
                return Tail(inner, falling).Mirror().RaiseCdf(rewriter.LogOf(power)).Mirror();
            }

            // A subnormal cumulative hazard has lost its digits, unless its log is what the formula gave.
            Term hazard = -rewriter.LogOf(probability);
            bool exact = hazard.Operation == Operation.Exp;
            return FromLog(exact ? Log(hazard) : Term.IfLess(hazard, 1e-295, double.NaN, Log(hazard)), falling);
        }

        Profile<Term> FromLog(Term log, bool rising) =>
            Profile.Forward(log, Log((rising ? 1 : -1) * SlopeInLogTime(log, inputs)));
    }

    private protected override string? Fault(double[] values)
    {
        // Look at every scale, then closely at the scales where the probability lies.
        Probe[] coarse = Look(Survey, values);
        int middle = Array.FindIndex(coarse, probe => probe.Cdf > 0.5);
        middle = middle < 0 ? Array.FindLastIndex(coarse, probe => !double.IsNaN(probe.Cdf)) : middle;
        if (middle < 0)
            return "is not defined at x = 1";
        int first = middle,
            last = middle;
        while (first > 0 && coarse[first].Cdf > Slack)
            first--;
        while (last < coarse.Length - 1 && coarse[last].Cdf < 1 - Slack)
            last++;
        double[] near = [.. Enumerable.Range(0, 1024).Select(i => Survey[first] + (last - first) * (i + 0.5) / 1024)];
        Probe[] probes = [.. coarse.Concat(Look(near, values)).OrderBy(probe => probe.LogTime)];

        // Overflow may spoil the formula once it has reached its limit, but not before.
        Probe[] known = Array.FindAll(probes, probe => !double.IsNaN(probe.Cdf));
        (Probe start, Probe end) = (known[0], known[^1]);
        double from = Abs(start.Cdf) < Slack || start.LogTime < -100 ? start.LogTime : double.NegativeInfinity;
        double to = Abs(1 - end.Cdf) < Slack || end.LogTime > 100 ? end.LogTime : double.PositiveInfinity;
        return Worst(probe => double.IsNaN(probe.Cdf) && probe.LogTime > from && probe.LogTime < to, "is not defined")
            ?? Worst(probe => probe.Slope < -Slack, Kind == FunctionKind.Survival ? "rises" : "falls")
            ?? Worst(
                probe => probe.Cdf < -Slack || probe.Cdf > 1 + Slack,
                Kind == FunctionKind.Cumhazard ? "is negative" : "lies outside 0..1"
            )
            ?? Jump(known)
            ?? WrongLimit(start, 0, "falls to 0")
            ?? WrongLimit(end, 1, "grows");

        string? Worst(Predicate<Probe> fails, string verb) =>
            Array.FindAll(probes, fails) is { Length: > 0 } failing
                ? $"{verb} at {Place(failing.MinBy(probe => Abs(probe.LogTime - Survey[middle]))!.LogTime)}"
                : null;
    }

    private static Term SlopeInLogTime(Term value, Term[] inputs)
    {
        var result = new Dual<Term>[1];
        Dual<Term>[] parameters = Array.ConvertAll(inputs[..^1], Dual<Term>.Constant);
        new Tape([value]).Run<Dual<Term>>(parameters, new(inputs[^1], inputs[^1]), result);
        return result[0].Slope;
    }

    private static string? Jump(Probe[] probes)
    {
        for (int i = 1; i < probes.Length; i++)
        {
            if (probes[i].Cdf < probes[i - 1].Cdf - Slack)
                return $"is not monotone near {Place(probes[i].LogTime)}";
        }
        return null;
    }

    // A tail as slow as 1/log x has not arrived even at 1e280, but it is still on its way.
    private string? WrongLimit(Probe probe, double cdf, string direction) =>
        Abs(probe.Cdf - cdf) <= Slack + (probe.Slope > 0 ? 2000 * probe.Slope : 0)
            ? null
            : $"tends to {Rounded(FromCdf(probe.Cdf))}, not {Rounded(FromCdf(cdf))}, as x {direction}";

    private double FromCdf(double cdf) =>
        Kind switch
        {
            FunctionKind.Cdf => cdf,
            FunctionKind.Survival => 1 - cdf,
            _ => -Log1p(-cdf),
        };

    private Probe[] Look(double[] logTimes, double[] values)
    {
        int count = logTimes.Length;
        var results = new double[2 * count];
        new TapeRunner(AsWritten, values.Length).Map(values, [Array.ConvertAll(logTimes, Math.Exp)], count, results);
        var probes = new Probe[count];
        for (int i = 0; i < count; i++)
        {
            (double value, double slope) = (results[i], results[count + i]);
            probes[i] = Kind switch
            {
                _ when double.IsNaN(value) => Rewritten(logTimes[i], values),
                FunctionKind.Cdf => new(logTimes[i], value, slope),
                FunctionKind.Survival => new(logTimes[i], 1 - value, -slope),
                _ => new(logTimes[i], -Expm1(-value), slope < 0 ? slope : slope * Exp(-value)),
            };
        }
        return probes;
    }

    private Probe Rewritten(double logTime, double[] values)
    {
        Profile<Real> at = At<Real>(Exp(logTime), Real.From(values));
        return new(logTime, Exp(at.LogCdf), Exp(at.LogDensity));
    }

    private sealed record Probe(double LogTime, double Cdf, double Slope);
}
