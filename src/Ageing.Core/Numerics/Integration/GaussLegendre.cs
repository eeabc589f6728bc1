using MathNet.Numerics.Integration;

namespace Ageing.Numerics.Integration;

/// <summary>A Gauss–Legendre rule on [0, 1].</summary>
internal sealed class GaussLegendre
{
    private GaussLegendre(int order)
    {
        var rule = new GaussLegendreRule(0, 1, order);
        Points = [.. rule.Abscissas.Zip(rule.Weights).OrderBy(point => point.First)];
    }

    public static GaussLegendre Coarse { get; } = new(8);
    public static GaussLegendre Fine { get; } = new(24);

    public (double Node, double Weight)[] Points { get; }

    public double Integrate(Func<double, double> function, double from, double to)
    {
        double sum = 0;
        foreach ((double node, double weight) in Points)
            sum += weight * function(from + (to - from) * node);
        return (to - from) * sum;
    }
}
