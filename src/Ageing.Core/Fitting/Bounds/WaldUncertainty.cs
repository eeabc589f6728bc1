using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Optimisation;
using Ageing.Numerics.Special;

namespace Ageing.Fitting.Bounds;

/// <summary>The delta method on the observed information, at a strict optimum.</summary>
internal sealed class WaldUncertainty(Solution solution, double level) : Uncertainty
{
    // In standard errors. Quantities such as the mean residual life are integrals, so slopes come from differences.
    private const double Step = 1e-4;

    private readonly double _critical = Normal.Critical(level);
    private readonly Coordinates _coordinates = solution.Coordinates!;
    private readonly double[] _point = solution.Minimum!.Point;
    private readonly double[] _factor = solution.Minimum!.Factor!;

    public override Spread OfParameter(int index)
    {
        int k = Array.IndexOf(_coordinates.Free, index);
        if (k < 0)
            return Spread.None;
        double spread = StandardError(k);
        double error = spread * _coordinates.Slope(k, _point[k]);
        if (_coordinates.Parameters[index].IsUnbounded)
            return new(error, solution.Values[index] - _critical * error, solution.Values[index] + _critical * error);
        double margin = _critical * spread;
        return new(error, _coordinates.Value(k, _point[k] - margin), _coordinates.Value(k, _point[k] + margin));
    }

    public override (double Lower, double Upper) Of(Func<double[], double> quantity)
    {
        double value = quantity(solution.Values);
        double margin = _critical * ErrorOf(quantity);
        return double.IsFinite(margin) ? (value - margin, value + margin) : (double.NaN, double.NaN);
    }

    public override Uncertainty OneSided(double level) => new WaldUncertainty(solution, 2 * level - 1);

    public override double ErrorOf(Func<double[], double> quantity)
    {
        double variance = _point.Length == 0 ? double.NaN : 0;
        for (int k = 0; k < _point.Length; k++)
            variance += Square((quantity(Displaced(k, Step)) - quantity(Displaced(k, -Step))) / (2 * Step));
        return Sqrt(variance);
    }

    public override double AgainstZero(int index, double estimate) => TwoSided(estimate / OfParameter(index).Error);

    /// <summary>The standard error of a coordinate.</summary>
    public double StandardError(int k)
    {
        Span<double> unit = stackalloc double[_point.Length];
        unit[k] = 1;
        return StandardError(unit);
    }

    /// <summary>The standard error of a function with this gradient.</summary>
    public double StandardError(ReadOnlySpan<double> gradient)
    {
        Span<double> whitened = stackalloc double[_point.Length];
        gradient.CopyTo(whitened);
        Cholesky.SolveLower(_factor, whitened);
        double variance = 0;
        foreach (double part in whitened)
            variance += part * part;
        return Sqrt(variance);
    }

    // The values so many standard errors away, along one of some uncorrelated directions.
    private double[] Displaced(int direction, double distance)
    {
        Span<double> point = stackalloc double[_point.Length];
        point[direction] = distance;
        Cholesky.SolveUpper(_factor, point);
        for (int i = 0; i < point.Length; i++)
            point[i] += _point[i];
        return _coordinates.Values(point);
    }
}
