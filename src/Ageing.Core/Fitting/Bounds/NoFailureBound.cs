using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Bounds;

/// <summary>
/// What a test with no failure shows of the one free parameter: the value at which so clean a run would have had a
/// chance of only 1 − level (Nelson 1985, who calls it Weibayes for a Weibull of known shape).
/// Every bound is one-sided.
/// </summary>
internal sealed class NoFailureBound : Uncertainty
{
    // In the coordinate: far enough for any unit of time, and a step that shows which way a quantity goes.
    private const double Farthest = 700;
    private const double Onward = 1;

    private readonly FitProblem _problem;
    private readonly Coordinates _coordinates;
    private readonly double _position;

    // The sign of the direction in which lives grow longer.
    private readonly int _longer;

    private NoFailureBound(FitProblem problem, double position, int longer) =>
        (_problem, _coordinates, _position, _longer) = (problem, problem.Coordinates, position, longer);

    /// <summary>The parameters of the shortest-lived law that the data allow.</summary>
    public double[] Values => _coordinates.Values([_position]);

    /// <summary>Null unless the chance of no failure runs steadily from 0 to 1 as the parameter moves.</summary>
    public static NoFailureBound? For(FitProblem problem, double level)
    {
        if (
            problem.Coordinates.Free.Length != 1
            || problem.Coordinates.ParameterAt(0).Unit is Unit.None or Unit.Threshold
        )
            return null;
        double[] positions = [.. Enumerable.Range(-(int)Farthest, 2 * (int)Farthest + 1).Select(i => (double)i)];
        double[] excesses = Array.ConvertAll(positions, Excess);
        int[] crossings = [.. Enumerable.Range(1, positions.Length - 1).Where(i => excesses[i - 1] * excesses[i] < 0)];
        if (crossings is not [var at])
            return null;
        double position = Search.Root(Excess, positions[at - 1], positions[at]);
        return problem.Objection([position]) is null
            ? new(problem, position, excesses[at] < 0 ? 1 : -1)
            : null;

        // NaN where the law cannot be computed, which is so no crossing.
        double Excess(double position)
        {
            Span<double> loss = [0];
            problem.Evaluate([position], loss);
            return Math.Min(loss[0], double.MaxValue) + Log1p(-level);
        }
    }

    public override Spread OfParameter(int index)
    {
        double bound = _coordinates.Value(0, _position);
        double limit = _coordinates.Value(0, _longer * double.PositiveInfinity);
        return new(double.NaN, Math.Min(bound, limit), Math.Max(bound, limit));
    }

    public override Uncertainty OneSided(double level) =>
        For(_problem, level) ?? throw new AgeingException("there is no bound at that level");

    public override double ErrorOf(Func<double[], double> quantity) => double.NaN;

    public override (double Lower, double Upper) Of(Func<double[], double> quantity)
    {
        const double Unchanged = 1e-9;
        double bound = quantity(Values);
        double change = quantity(_coordinates.Values([_position + _longer * Onward])) - bound;
        if (!(Abs(change) > Unchanged))
            return double.IsNaN(change) ? (double.NaN, double.NaN) : (bound, bound);
        return change > 0 ? (bound, double.PositiveInfinity) : (double.NegativeInfinity, bound);
    }
}
