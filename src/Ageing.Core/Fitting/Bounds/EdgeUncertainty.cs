using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Bounds;

/// <summary>
/// Profile bounds for a fit with one parameter at the low end of its range. The likelihood region has a part on that
/// edge and a part inside, and a bound is the farther of the two.
/// </summary>
internal sealed class EdgeUncertainty(Uncertainty onEdge, Uncertainty inside, int edge, double end) : Uncertainty
{
    // The walk starts where the loss has risen by about this much, so that the parameter matters and is not rejected.
    private const double Rise = 0.05;
    private const double MostRise = 1;

    // In the coordinate, from a usual value.
    private const int Farthest = 12;

    /// <summary>Null if the fit is on no such edge.</summary>
    /// <param name="onEdge">The bounds with the parameter held.</param>
    /// <param name="solution">The fit.</param>
    /// <param name="whole">Its problem, with the parameter free.</param>
    /// <param name="descent">The precision that the fit had.</param>
    /// <param name="level">The confidence level.</param>
    public static EdgeUncertainty? For(
        Uncertainty onEdge,
        Solution solution,
        FitProblem whole,
        Descent descent,
        double level
    )
    {
        Coordinates coordinates = whole.Coordinates;
        if (
            coordinates.Free.Except(solution.Coordinates!.Free).ToArray() is not [var edge]
            || solution.Values[edge] != coordinates.Parameters[edge].Low
        )
            return null;
        int k = Array.IndexOf(coordinates.Free, edge);
        double usual = whole.FirstStart()?[k] ?? 0;
        (double[] others, double[]? start) = (solution.Minimum!.Point, null);
        for (double position = usual - Farthest; position <= usual + Farthest; position++)
        {
            Minimum found = descent.From(whole.Holding(edge, coordinates.Value(k, position)), others);
            if (!(found.Value < solution.Value + MostRise))
                break;
            (others, start) = (found.Point, [.. found.Point[..k], position, .. found.Point[k..]]);
            if (found.Value > solution.Value + Rise)
                break;
        }
        if (start is null)
            return null;

        // There is no information matrix here. The walk needs one only for the size of its first step.
        var unit = new double[Cholesky.Size(start.Length)];
        for (int i = 0; i < start.Length; i++)
            unit[Cholesky.At(i, i)] = 1;
        var origin = new Solution(FitStatus.Ok, [], coordinates, new(start, solution.Value) { Factor = unit });
        return new(
            onEdge,
            new ProfileUncertainty(origin, whole, descent, level, calibration: null),
            edge,
            solution.Values[edge]
        );
    }

    public override Spread OfParameter(int index)
    {
        (Spread held, Spread free) = (onEdge.OfParameter(index), inside.OfParameter(index));
        return index == edge
            ? new(double.NaN, end, free.Upper)
            : new(held.Error, double.MinNumber(held.Lower, free.Lower), double.MaxNumber(held.Upper, free.Upper));
    }

    public override Uncertainty OneSided(double level) =>
        new EdgeUncertainty(onEdge.OneSided(level), inside.OneSided(level), edge, end);

    public override double ErrorOf(Func<double[], double> quantity) => onEdge.ErrorOf(quantity);

    public override double AgainstZero(int index, double estimate) =>
        double.MaxNumber(onEdge.AgainstZero(index, estimate), inside.AgainstZero(index, estimate));

    public override (double Lower, double Upper) Of(Func<double[], double> quantity)
    {
        ((double Lower, double Upper) held, (double Lower, double Upper) free) = (
            onEdge.Of(quantity),
            inside.Of(quantity)
        );
        return (double.MinNumber(held.Lower, free.Lower), double.MaxNumber(held.Upper, free.Upper));
    }
}
