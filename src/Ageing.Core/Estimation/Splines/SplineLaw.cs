using Ageing.Laws;
using Ageing.Laws.Properties;
using Ageing.Numerics.Integration;

namespace Ageing.Estimation.Splines;

/// <summary>The lifetime law that a spline's coordinates describe.</summary>
internal sealed class SplineLaw(SplineBasis basis, double[] point)
{
    private readonly double[] _coefficients = Array.ConvertAll(point[1..], Math.Exp);

    /// <summary>
    /// The log of a function at t > 0; of H for a probability, and of the mean residual life for vitality.
    /// </summary>
    public double LogOf(TimeFunction function, double t)
    {
        double u = Log(t);
        return function switch
        {
            { IsResidual: true } => Log(MeanResidualLife(u)),
            { Kind: FunctionKind.Ai, IsPlain: true } => Log(Intensity(u)),
            { IsProbability: true } => LogCumulativeHazard(u),
            _ => FunctionValues.LogOf(function, Profile.Forward<Real>(LogCumulativeHazard(u), Log(Intensity(u))), t),
        };
    }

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
        double sum = point[0];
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
        double last = LogCumulativeHazard(from);
        return area + Exp(from + spent - Exp(last)) * WeibullTail.ResidualShare(_coefficients[^1], last);
    }
}
