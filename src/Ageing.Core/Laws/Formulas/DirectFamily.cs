using Ageing.Laws.Parameters;
using Ageing.Laws.Properties;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Optimisation;

namespace Ageing.Laws.Formulas;

/// <summary>
/// A family given by its cdf, survival function or cumulative hazard, from which the density is derived.
/// </summary>
internal sealed class DirectFamily : DefinedFamily
{
    private const double Slack = 1e-9;
    private const int CloseProbes = 1024;

    // A tail as slow as 1/log x has not arrived even at 1e280, but its slope would bring it there within this distance.
    private const double Onward = 2000;

    // Beyond this position a formula may give out, whatever it has reached.
    private const double FarOut = 100;

    private readonly FunctionKind _kind;

    // The cdf and its slope against the position on the stretched support.
    private readonly Tape _cdf;
    private readonly CarefulTape _careful;

    public DirectFamily(Definition definition, FunctionKind kind)
        : base(definition)
    {
        _kind = kind;
        Term[] inputs = Term.Inputs(Parameters.Length + 1);
        Stretch<Term> stretch = definition.Extent.Record(new(Parameters, inputs));
        var rewriter = new Rewriter(Parameters, [.. inputs[..^1], stretch.Time(inputs[^1])]);
        Expression formula = definition.Formula;
        Term value = rewriter.IsPositive(formula) ? Exp(rewriter.LogSize(formula)) : rewriter.Value(formula);
        Term cdf = kind switch
        {
            FunctionKind.Cdf => value,
            FunctionKind.Survival => 1 - value,
            _ => -Expm1(-value),
        };

        // A slope that is ∞·0 belongs to a cdf that has arrived.
        Term slope = Slopes.Of(cdf, inputs, 1);
        _cdf = new([cdf, Term.IfLess(Abs(slope), double.MaxValue, slope, 0)]);
        _careful = new(new([cdf, Term.IfLess(Abs(cdf * (1 - cdf)), 1e-20, 0, slope)]), Parameters.Length, Slack / 10);
    }

    internal override StartingRule StartingRule { get; } = new GridStarts(budget: 5000);

    public override double Centre(double[] values)
    {
        Stretch<Real> stretch = Stretched(values);
        Probe[] probes = Look(Survey(stretch), values);
        int above = Math.Max(Middle(probes), 1);
        double half = probes.Max(probe => double.MaxNumber(probe.Cdf, 0)) / 2;
        return stretch.Time(
            Search.Boundary(
                at => Look([at], values)[0].Cdf < half,
                probes[above - 1].Position,
                probes[above].Position,
                45
            )
        );
    }

    internal override bool IsPlainlyValid(double[] values, Outline outline)
    {
        double[] positions = Sweep.Around(outline, Stretched(values)).Positions;
        double[] results = _cdf.Map(values, positions);
        int count = positions.Length;
        for (int i = 0; i < count; i++)
        {
            if (!(results[count + i] > -Slack && results[i] > (i == 0 ? 0 : results[i - 1]) - Slack))
                return false;
        }
        return results[0] < Slack
            && results[count - 1] is < 1 + Slack and var last
            && (last > 1 - Slack || Definition.IsLimited);
    }

    private protected override Profile<Term> Record(Term[] inputs)
    {
        var rewriter = new Rewriter(Parameters, inputs);
        var slopes = new Slopes(rewriter, inputs);
        Expression formula = Definition.Formula;
        Term logSlope = slopes.LogSize(formula);
        Profile<Term> at = _kind switch
        {
            FunctionKind.Cumhazard => FromLog(rewriter.LogOf(formula), rising: true),
            FunctionKind.Survival => Tail(formula, falling: true),
            _ => Tail(formula, falling: false).Mirror(),
        };

        // A sum of slopes may turn negative at some ages. A chain of them does not, or the test of validity sees it.
        double direction = _kind == FunctionKind.Survival ? -1 : 1;
        Term rise = slopes.HasOnePath(formula) ? 1 : direction * slopes.InLogTime(rewriter.Value(formula));
        Term logDensity = _kind == FunctionKind.Cumhazard ? logSlope - rewriter.Value(formula) : logSlope;
        return at with { LogDensity = Term.IfLess(rise, 0, double.NaN, logDensity) };

        // The profile that has this probability as its upper tail.
        Profile<Term> Tail(Expression probability, bool falling)
        {
            if (Forms.Complemented(probability) is { } other)
                return Tail(other, !falling).Mirror();
            if (
                probability is PowerExpression(var inner, VariableExpression power)
                && Forms.Complemented(inner) is not null
                && power.Index < Parameters.Length
                && rewriter.IsPositive(power)
            )
            {
                return Tail(inner, falling).Mirror().RaiseCdf(rewriter.LogOf(power)).Mirror();
            }
            return FromLog(rewriter.LogLog(probability), falling);
        }

        Profile<Term> FromLog(Term log, bool rising) =>
            Profile.Forward(log, Log((rising ? 1 : -1) * slopes.InLogTime(log)));
    }

    private protected override string? Fault(double[] values)
    {
        // Look at every scale, then closely at the scales where the probability lies.
        Stretch<Real> stretch = Stretched(values);
        Probe[] coarse = Look(Survey(stretch), values);
        int middle = Middle(coarse);
        if (middle < 0)
            return $"is not defined at {Place(stretch.Time(0))}";
        (int first, int last) = (middle, middle);
        while (first > 0 && coarse[first].Cdf > Slack)
            first--;
        while (last < coarse.Length - 1 && coarse[last].Cdf < 1 - Slack)
            last++;
        double step = (double)(last - first) / CloseProbes;
        double[] near = [.. Enumerable.Range(0, CloseProbes).Select(i => coarse[first].Position + step * (i + 0.5))];
        Probe[] probes = [.. coarse, .. Look(near, values)];
        Array.Sort(Array.ConvertAll(probes, probe => probe.Position), probes);

        // A formula may give out once it has reached its limit, but not before.
        Probe[] known = Array.FindAll(probes, probe => !double.IsNaN(probe.Cdf));
        (Probe start, Probe end) = (known[0], known[^1]);
        bool arrived = Abs(1 - end.Cdf) < Slack || (Definition.IsLimited && Abs(end.Slope) < Slack);
        double from = Abs(start.Cdf) < Slack || start.Position < -FarOut ? start.Position : double.NegativeInfinity;
        double to = arrived || end.Position > FarOut ? end.Position : double.PositiveInfinity;
        return Worst(probe => probe.Slope < -Slack, _kind == FunctionKind.Survival ? "rises" : "falls")
            ?? Worst(probe => double.IsNaN(probe.Cdf) && probe.Position > from && probe.Position < to, "is not defined")
            ?? Worst(
                probe => probe.Cdf < -Slack || probe.Cdf > 1 + Slack,
                _kind == FunctionKind.Cumhazard ? "is negative" : "lies outside 0..1"
            )
            ?? Backward(known, stretch)
            ?? Jump(values, stretch)
            ?? WrongLimit(start, 0, $"falls to {Rounded(stretch.Start)}")
            ?? WrongEnd(end, stretch);

        string? Worst(Predicate<Probe> fails, string verb) =>
            Array.FindAll(probes, fails) is { Length: > 0 } failing
                ? $"{verb} at {Place(stretch.Time(failing.MinBy(Remoteness).Position))}"
                : null;

        double Remoteness(Probe probe) => Abs(probe.Position - coarse[middle].Position);
    }

    // The first probe past half of the way up; −1 if the formula is defined at none.
    private int Middle(Probe[] probes)
    {
        int last = Array.FindLastIndex(probes, probe => !double.IsNaN(probe.Cdf));
        double half = Definition.IsLimited && last >= 0 ? Math.Clamp(probes[last].Cdf, 0, 1) / 2 : 0.5;
        return Array.FindIndex(probes, probe => probe.Cdf > half) is >= 0 and var above ? above : last;
    }

    private static string? Backward(Probe[] probes, Stretch<Real> stretch)
    {
        for (int i = 1; i < probes.Length; i++)
        {
            if (probes[i].Cdf < probes[i - 1].Cdf - Slack)
                return $"is not monotone near {Place(stretch.Time(probes[i].Position))}";
        }
        return null;
    }

    // Pieces that do not meet would give one age a probability of its own, which no density has.
    private string? Jump(double[] values, Stretch<Real> stretch)
    {
        const double Aside = 1e-12;
        foreach (double joint in Joints(values))
        {
            double position = stretch.Position(joint);
            Probe[] sides = Look([position - Aside, position + Aside], values);
            double explained = 1e-6 + 100 * Aside * (sides[0].Slope + sides[1].Slope);
            if (Abs(sides[1].Cdf - sides[0].Cdf) > explained)
                return $"jumps from {Shown(sides[0].Cdf)} to {Shown(sides[1].Cdf)} at {Place(joint)}";
        }
        return null;
    }

    private string? WrongEnd(Probe end, Stretch<Real> stretch)
    {
        if (stretch.IsBounded)
            return WrongLimit(end, 1, $"rises to {Rounded(stretch.End)}");
        if (Definition.IsLimited)
            return end.Cdf > 0 ? null : "lets no unit fail";
        return WrongLimit(end, 1, "grows") is { } fault
            ? fault + (end.Cdf is > 0 and < 1 ? LimitedRemedy : "")
            : null;
    }

    private string? WrongLimit(Probe probe, double cdf, string direction) =>
        Abs(probe.Cdf - cdf) <= Slack + (probe.Slope > 0 ? Onward * probe.Slope : 0)
            ? null
            : $"tends to {Shown(probe.Cdf)}, not {Shown(cdf)}, as x {direction}";

    private string Shown(double cdf) =>
        _kind switch
        {
            FunctionKind.Cdf => Rounded(cdf),
            FunctionKind.Survival => Rounded(1 - cdf),
            _ => Rounded(-Log1p(-cdf)),
        };

    private Probe[] Look(double[] positions, double[] values)
    {
        double[] results = _careful.Map(values, positions);
        var probes = new Probe[positions.Length];
        for (int i = 0; i < probes.Length; i++)
            probes[i] = new(positions[i], results[i], results[probes.Length + i]);
        return probes;
    }

    private readonly record struct Probe(double Position, double Cdf, double Slope);
}
