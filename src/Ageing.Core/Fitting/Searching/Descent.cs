using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>A descent from one point that ends neither on a spike nor where it is not allowed.</summary>
/// <param name="Tolerance">The gain at which it stops.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record Descent(double Tolerance, CancellationToken Cancellation)
{
    // So near the spike, the search has only run out of digits.
    private const double OnSpike = 1e-8;

    // So many points are given the full test of validity in one descent.
    private const int MostTested = 100;

    /// <summary>Whether a search with it looks far and wide for other peaks.</summary>
    public bool Explores { get; init; }

    /// <summary>The most threads for the rows of one large sample; 0 for one on each core.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>How many points it may try, where each is costly.</summary>
    public int MostTrials { get; init; } = int.MaxValue;

    /// <summary>Leaves an error of about 1e-10 standard errors.</summary>
    public static Descent Precise(CancellationToken cancellation) => new(1e-10, cancellation) { Explores = true };

    /// <summary>Leaves about 1e-4 standard errors, far below the Monte Carlo error of any study.</summary>
    public static Descent ForReplicates(CancellationToken cancellation) => new(1e-4, cancellation);

    /// <param name="problem">The problem.</param>
    /// <param name="start">The first point.</param>
    /// <param name="rival">A value that an unsettled end must beat to be worth testing.</param>
    public Minimum From(FitProblem problem, double[] start, double rival = double.PositiveInfinity)
    {
        Minimum minimum = Minimise(problem, start, allows: null);
        if (problem.Spike is not null && minimum.IsSettled && problem.IsNearSpike(minimum.Point, OnSpike))
            return new(minimum.Point, minimum.Value) { Trail = [start] };

        // Testing every point is slow, so that is done only after a descent has strayed.
        bool matters = problem.HasHiddenLimits && (minimum.IsSettled || minimum.Value < rival);
        if (!matters || problem.Allows(minimum.Point))
            return minimum;
        return problem.IsPlainlyAllowed(start)
            ? Minimise(problem, start, problem.IsPlainlyAllowed)
            : (this with { MostTrials = Math.Min(MostTrials, MostTested) }).Minimise(problem, start, problem.Allows);
    }

    private Minimum Minimise(FitProblem problem, double[] start, Predicate<double[]>? allows) =>
        Newton.Minimise(
            allows is null && MostTrials == int.MaxValue ? problem : new Fenced(problem, allows, MostTrials),
            start,
            Tolerance,
            Cancellation
        );

    private sealed class Fenced(FitProblem problem, Predicate<double[]>? allows, int mostTrials) : IObjective
    {
        private int _trials;

        public void Evaluate(ReadOnlySpan<double> point, Span<double> results)
        {
            if (_trials++ < mostTrials && allows?.Invoke([.. point]) != false)
                problem.Evaluate(point, results);
            else
                results.Fill(double.NaN);
        }
    }
}
