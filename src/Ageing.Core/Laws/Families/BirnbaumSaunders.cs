using Ageing.Laws.Parameters;
using Ageing.Results;

namespace Ageing.Laws.Families;

/// <summary>Fatigue life: the time for a crack to grow to a critical size.</summary>
internal sealed class BirnbaumSaunders()
    : Family(
        "BirnbaumSaunders",
        "F = Φ((√(t/scale) − √(scale/t))/shape)",
        Parameter.Shape("shape"),
        Parameter.Scale("scale")
    )
{
    internal override FamilyCard Card =>
        new("unimodal", "VGAM::dbisa(t, scale, shape)", "fatiguelife(shape, scale=scale)");

    internal override Spacing Paper => Spacing.NormalPaper;

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p) =>
        Profile.Gaussian(Ordinate(t, p), Log(0.5 * (t + p[1]) / Spread(t, p)));

    internal override T Ordinate<T>(T t, ReadOnlySpan<T> p) => (t - p[1]) / Spread(t, p);

    internal override double Ordinate(Level level) => level.NormalScore;

    internal override double[] Start(double shape) => [1.2 / shape, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        p[1] * Exp(2 * Math.Asinh(p[0] * level.NormalScore / 2));

    private static T Spread<T>(T t, ReadOnlySpan<T> p)
        where T : IReal<T> => p[0] * Sqrt(p[1]) * Sqrt(t);
}
