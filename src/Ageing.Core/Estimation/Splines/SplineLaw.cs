using Ageing.Laws;
using Ageing.Laws.Properties;
using Ageing.Numerics.Integration;

namespace Ageing.Estimation.Splines;

/// <summary>The lifetime law that a spline's coordinates describe.</summary>
internal sealed class SplineLaw(SplineBasis basis, double[] point)
{
    private readonly double[] _coefficients = Array.ConvertAll(point[1..], Math.Exp);

    /// <summary>How fast the log of the intensity changes against log H, before the first knot.</summary>
    public double EarlyBend { get; init; }

    /// <summary>
    /// The same beyond the last knot. Both are small: they serve to find how much a bend would matter.
    /// </summary>
    public double LateBend { get; init; }

    /// <summary>
    /// The log of a function, for units that have reached an age; for vitality, of the mean residual life.
    /// </summary>
    public double LogOf(TimeFunction function, double t, double after)
    {
        double u = Log(t);
        if (function.IsResidual)
            return Log(MeanResidualLife(u));
        if (function is { Kind: FunctionKind.Ai, IsPlain: true } && after == 0)
            return LogIntensity(u);
        Profile<Real> at = Profile.Forward<Real>(LogCumulativeHazard(u), LogIntensity(u));
        return FunctionValues.LogOf(
            function,
            after > 0 ? at.GivenSurvival(-Exp(LogCumulativeHazard(Log(after)))) : at,
            t
        );
    }

    // How far u lies outside the knots, in log H: negative before them.
    private double Outside(double u) =>
        _coefficients[0] * Math.Min(u - basis.Knots[0], 0) + _coefficients[^1] * Math.Max(u - basis.Knots[^1], 0);

    private double Bend(double outside) => outside * (outside < 0 ? EarlyBend : LateBend);

    private double LogIntensity(double u) => Log(Intensity(u)) + Bend(Outside(u));

    private double Intensity(double u)
    {
        Span<double> three = stackalloc double[3];
        int first = basis.Values(u, three);
        return three[0] * _coefficients[first]
            + three[1] * _coefficients[first + 1]
            + three[2] * _coefficients[first + 2];
    }

    private double LogCumulativeHazard(double u)
    {
        Span<double> integrals = stackalloc double[basis.Count];
        basis.Integrals(u, integrals);
        double outside = Outside(u);
        double sum = point[0] + outside * Bend(outside) / 2;
        for (int j = 0; j < integrals.Length; j++)
            sum += integrals[j] * _coefficients[j];
        return sum;
    }

    // Quadrature up to the last knot. Beyond it the law is a Weibull, whose tail has a closed form.
    private double MeanResidualLife(double u)
    {
        double spent = Exp(LogCumulativeHazard(u)),
            area = 0,
            from = Math.Max(u, basis.Knots[0] - 30);
        foreach (double knot in basis.Knots)
        {
            for (double to; from < knot; from = to)
            {
                to = Math.Min(
                    knot,
                    from + 1.5 / Math.Max(1, Intensity(from) * Exp(LogCumulativeHazard(Math.Min(knot, from + 1.5))))
                );
                to = Math.Max(to, Math.Min(knot, from + (knot - basis.Knots[0]) / 200 + 1e-3));
                area += GaussLegendre.Coarse.Integrate(v => Exp(v + spent - Exp(LogCumulativeHazard(v))), from, to);
            }
        }

        // A bend acts on the tail about as it does halfway to where H has grown by 1.
        double last = LogCumulativeHazard(from);
        double shape = _coefficients[^1] * Exp(Bend(Outside(from) + Softplus<Real>(-last).Value / 2));
        return area + Exp(from + spent - Exp(last)) * WeibullTail.ResidualShare(shape, last);
    }
}
