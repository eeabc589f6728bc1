using Ageing.Laws.Parameters;
using Ageing.Notes;

namespace Ageing.Laws.Families;

/// <summary>A Weibull law that begins after a failure-free period.</summary>
internal sealed class Weibull3()
    : Family(
        "Weibull3",
        "H = ((t − threshold)/scale)^shape",
        Parameter.Shape("shape"),
        Parameter.Scale("scale"),
        new("threshold", Unit.Threshold, IncludesLow: true)
    )
{
    internal override FamilyCard Card =>
        new(
            "zero, then as the Weibull",
            "dweibull(t - threshold, shape, scale)",
            "weibull_min(shape, threshold, scale)"
        );

    internal override Spike? Spike => Notes.Spike.AtThreshold;

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (T shape, T scale, T threshold) = (p[0], p[1], p[2]);
        T age = t - threshold;
        Profile<T> running = Profile.Forward(shape * LogRatio(age, scale), Log(shape) + LogRatio(t, age));
        return Profile.IfLess(threshold, t, running, Profile<T>.Before);
    }

    internal override double[] Start(double shape) => [shape, 1, 0];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[2] + p[1] * Exp(level.LogCumulativeHazard / p[0]);

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) => (p[2], double.PositiveInfinity);

    internal override LifetimeModel Unshifted(ReadOnlySpan<double> p) => Catalogue.Weibull.Bind([p[0], p[1]]);
}
