using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Bounds;

/// <summary>
/// The extremes of a quantity over all parameter values that a likelihood-ratio test would not reject.
/// </summary>
internal sealed class ProfileUncertainty(Solution solution, FitProblem problem, Descent descent, double level)
    : WaldUncertainty(solution, level)
{
    private double Threshold => Solution.Value + Critical * Critical / 2;

    public override Spread OfParameter(int index)
    {
        double error = base.OfParameter(index).Error;
        int k = Array.IndexOf(Coordinates.Free, index);
        return double.IsNaN(error) ? Spread.None : new(error, Bound(k, -1), Bound(k, 1));
    }

    public override (double Lower, double Upper) Of(Func<double[], double> quantity)
    {
        if (double.IsNaN(base.Of(quantity).Lower))
            return (double.NaN, double.NaN);
        return (-Highest(values => -quantity(values)), Highest(quantity));
    }

    // Walks outward, refitting the other parameters, until the likelihood has fallen far enough.
    private double Bound(int k, int direction)
    {
        double[] nearest = [.. Point.Where((_, i) => i != k)];
        double inside = Point[k],
            step = Math.Min(StandardError(k) / 2, 0.5);
        for (
            int i = 0;
            i < 200 && Abs(inside - Point[k]) < 25 + 20 * StandardError(k) && Abs(inside) < 700;
            i++, step *= 1.3
        )
        {
            double outside = inside + direction * step;
            if (Excess(outside) > 0)
                return Coordinates.Value(k, Search.Root(Excess, inside, outside, 1e-10 * step));
            inside = outside;
        }
        return Coordinates.Value(k, direction * double.PositiveInfinity);

        double Excess(double position)
        {
            Minimum minimum = descent.From(
                problem.Holding(Coordinates.Free[k], Coordinates.Value(k, position)),
                nearest
            );
            nearest = minimum.IsSettled && minimum.Value < Threshold ? minimum.Point : nearest;
            return Math.Min(minimum.Value - Threshold, 1e6);
        }
    }

    // At the extreme, the gradients of the quantity and of the likelihood point the same way. The search slides
    // along the contour in the direction of their difference.
    private double Highest(Func<double[], double> quantity)
    {
        double[] gradient = Gradient(quantity, new double[Point.Length]);
        if (Length(gradient) == 0)
            return quantity(Solution.Values);
        if (OnContour(gradient) is not { } offset)
            return double.PositiveInfinity;

        double best = At(offset),
            stride = 1;
        for (int i = 0; i < 300 && double.IsFinite(best); i++)
        {
            double[] rise = Unit(Gradient(quantity, offset)),
                outward = Unit(Slopes(point => problem.Value(point), offset));
            double[] slide = [.. rise.Zip(outward, (a, b) => a - b)];
            if (!(stride * Length(slide) > 1e-6))
                return best;
            if (OnContour([.. Unit(offset).Zip(slide, (a, b) => a + stride * b)]) is not { } next)
                return double.PositiveInfinity;
            (offset, best, stride) =
                At(next) is var value && value > best ? (next, value, stride * 1.3) : (offset, best, stride / 2);
        }
        return best;

        double At(double[] place) => quantity(Coordinates.Values(Displaced(place)));

        double[]? OnContour(double[] direction)
        {
            double Excess(double radius) => Math.Min(problem.Value(Displaced(Along(radius))) - Threshold, 1e6);
            double[] Along(double radius) => [.. Unit(direction).Select(x => radius * x)];

            for (double inside = 0, outside = Critical; outside < 200; (inside, outside) = (outside, 1.5 * outside))
            {
                if (Excess(outside) > 0)
                    return Along(Search.Root(Excess, inside, outside, 1e-11));
            }
            return null;
        }

        static double[] Unit(double[] vector) =>
            Length(vector) is var length ? [.. vector.Select(x => x / length)] : [];
    }
}
