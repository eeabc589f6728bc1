using Ageing.Laws.Parameters;
using Ageing.Notes;

namespace Ageing.Laws.Families;

/// <summary>With the sign of Buono, Longobardi and Szymkowiak (2022): life is bounded when alpha > 0.</summary>
internal sealed class GeneralizedPareto()
    : Family(
        "GeneralizedPareto",
        "S = (1 − alpha·t/scale)^(1/alpha)",
        Parameter.Free("alpha"),
        Parameter.Scale("scale")
    )
{
    internal override FamilyCard Card =>
        new("decreasing, constant or increasing", "evd::dgpd(t, 0, scale, -alpha)", "genpareto(-alpha, scale=scale)");

    internal override Spike? Spike => Notes.Spike.AtEndOfLife;

    internal override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        // H = z·(−log(1 − y)/y), and that ratio is 1/exprel(log(1 − y)): smooth through alpha = 0.
        T z = t / p[1],
            y = p[0] * z;
        T logRemaining = Log1p(-y),
            logRatio = LogExprel(logRemaining);
        return Profile.IfLess(y, 1, Profile.Forward(Log(z) - logRatio, logRatio - logRemaining), Profile<T>.After);
    }

    internal override double[] Start(double shape) => [shape < 1 ? 1 - 1 / shape : 0, 1];

    internal override double? Quantile(Level level, ReadOnlySpan<double> p) =>
        level.LogCumulativeHazard > 700
            ? Support(p).End
            : p[1] * Exp(level.LogCumulativeHazard + LogExprel(-p[0] * level.CumulativeHazard));

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) =>
        (0, p[0] > 0 ? p[1] / p[0] : double.PositiveInfinity);
}
