using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>A descent from one point that ends neither on a spike nor where it is not allowed.</summary>
/// <param name="Tolerance">The gain at which it stops.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record Descent(double Tolerance, CancellationToken Cancellation)
{
    // So near the spike, the search has only run out of digits.
    private const double OnSpike = 1e-8;

    /// <summary>Leaves an error of about 1e-10 standard errors.</summary>
    public static Descent Precise(CancellationToken cancellation) => new(1e-10, cancellation);

    /// <summary>Leaves about 1e-4 standard errors, far below the Monte Carlo error of any study.</summary>
    public static Descent ForReplicates(CancellationToken cancellation) => new(1e-4, cancellation);

    public Minimum From(FitProblem problem, double[] start)
    {
        Minimum minimum = Newton.Minimise(problem, start, Tolerance, Cancellation);
        if (problem.Spike is not null && minimum.IsSettled && problem.IsNearSpike(minimum.Point, OnSpike))
            return new(minimum.Point, minimum.Value) { Trail = [start] };

        // Testing every point is slow, so that is done only after a descent has strayed.
        bool strayed = problem.HasHiddenLimits && problem.Objection(minimum.Point) is not null;
        return strayed ? Newton.Minimise(new Fenced(problem), start, Tolerance, Cancellation) : minimum;
    }

    private sealed class Fenced(FitProblem problem) : IObjective
    {
        public void Evaluate(ReadOnlySpan<double> point, Span<double> results)
        {
            if (problem.Objection([.. point]) is null)
                problem.Evaluate(point, results);
            else
                results.Fill(double.NaN);
        }
    }
}
