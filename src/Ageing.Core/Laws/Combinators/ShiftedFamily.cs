using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Ageing.Laws.Parameters;

namespace Ageing.Laws.Combinators;

/// <summary>
/// A family under conditions. After the baseline's parameters come its shifts: the effect's η, and then one for each
/// parameter that varies. A regression gives each row its own shifts.
/// </summary>
/// <param name="baseline">The family with no shift.</param>
/// <param name="effect">What η does.</param>
/// <param name="varied">The indices of the parameters that vary.</param>
internal sealed class ShiftedFamily(Family baseline, Effect effect, int[] varied)
    : Family(
        baseline.Name,
        baseline.Formula,
        [.. baseline.Parameters, .. Enumerable.Repeat(Parameter.Free("shift"), 1 + varied.Length)]
    )
{
    private static readonly ConditionalWeakTable<Family, ConcurrentDictionary<string, ShiftedFamily>> Known = [];

    public Family Baseline => baseline;

    public Effect Effect => effect;

    public int[] Varied => varied;

    /// <summary>How many parameters the baseline has, which is also the place of η.</summary>
    public int Own => baseline.Parameters.Length;

    public int Shifts => 1 + varied.Length;

    internal override FamilyCard Card => baseline.Card;

    /// <summary>The one instance for these arguments, so that its recordings are made once.</summary>
    public static ShiftedFamily Of(Family baseline, Effect effect, int[] varied) =>
        Known
            .GetOrCreateValue(baseline)
            .GetOrAdd($"{effect} {string.Join(' ', varied)}", _ => new(baseline, effect, varied));

    /// <summary>The baseline's parameters, with those that vary moved.</summary>
    public T[] Moved<T>(ReadOnlySpan<T> p)
        where T : IReal<T>
    {
        T[] values = [.. p[..Own]];
        for (int i = 0; i < varied.Length; i++)
            values[varied[i]] = baseline.Parameters[varied[i]].Moved(values[varied[i]], p[Own + 1 + i]);
        return values;
    }

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) =>
        effect == Effect.Accelerated
            ? baseline.At<T>(t * Exp(-p[Own]), Moved(p))
            : Combine.Proportional(effect, baseline.At<T>(t, Moved(p)), p[Own]);

    internal override LifetimeModel Bind(double[] values)
    {
        LifetimeModel law = baseline.Bind(OwnValues(values));
        double ratio = Math.Clamp(Exp(values[Own]), LifetimeModel.Earliest, LifetimeModel.Latest);
        if (ratio == 1)
            return law;
        return effect == Effect.Accelerated ? new ScaledModel(law, ratio) : new ProportionalModel(law, effect, ratio);
    }

    internal override string? Objection(ReadOnlySpan<double> p) => baseline.Objection(OwnValues(p));

    internal override double[] Start(double shape) => [.. baseline.Start(shape), .. new double[Shifts]];

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        (double start, double end) = baseline.Support(OwnValues(p));
        double factor = effect == Effect.Accelerated ? Exp(p[Own]) : 1;
        return (factor * start, factor * end);
    }

    private double[] OwnValues(ReadOnlySpan<double> p) => Array.ConvertAll(Moved(Real.From(p)), value => value.Value);
}
