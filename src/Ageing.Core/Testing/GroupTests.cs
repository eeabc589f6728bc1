using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Notes;
using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Testing;

/// <summary>Tests of whether some groups share a law, or a Weibull shape.</summary>
internal static class GroupTests
{
    public static TestResult Run(TestKind test, IReadOnlyList<Group> groups, CancellationToken cancellation)
    {
        if (groups.Count < 2)
            return TestResult.Impossible(test, new TestNotes.OneGroup());
        return test == TestKind.Shape ? CommonShape(groups, cancellation) : LogRank.Run(groups, cancellation);
    }

    // The likelihood ratio of one shape against one for each group. Each group has its own scale in both.
    private static TestResult CommonShape(IReadOnlyList<Group> groups, CancellationToken cancellation)
    {
        var descent = Descent.Precise(cancellation);
        List<(FitProblem Problem, Minimum Best)> alone = [];
        List<string> leftOut = [];
        foreach (Group group in groups)
        {
            var fitter = new Fitter(new(Catalogue.Weibull), FitMethod.Mle, descent);
            if (fitter.Solve(group.Sample) is { Status: FitStatus.Ok } solution)
                alone.Add((fitter.Pose(group.Sample), solution.Minimum!));
            else
                leftOut.Add(group.Name);
        }
        if (alone.Count < 2)
            return TestResult.Impossible(TestKind.Shape, new TestNotes.TooFewShapes());

        // A shape is as certain as its curvature says, which keeps a group of two close failures from leading the
        // start.
        double start =
            alone.Sum(one => one.Best.Point[0] * Square(one.Best.Factor![0]))
            / alone.Sum(one => Square(one.Best.Factor![0]));
        Minimum shared = Newton.Minimise(new SharedShape(alone, descent), [start], descent.Tolerance, cancellation);
        if (!shared.IsSettled)
            return TestResult.Impossible(TestKind.Shape, new FitNotes.Stalled());
        double statistic = Math.Max(2 * (shared.Value - alone.Sum(one => one.Best.Value)), 0);
        return TestResult.ChiSquare(
            TestKind.Shape,
            statistic,
            alone.Count - 1,
            leftOut.Count > 0 ? new TestNotes.NoShapeFor([.. leftOut]) : null
        );
    }

    // The loss as a function of the log of the shape, with every scale at its best.
    private sealed class SharedShape(List<(FitProblem Problem, Minimum Best)> groups, Descent descent) : IObjective
    {
        public void Evaluate(ReadOnlySpan<double> point, Span<double> results)
        {
            results.Clear();
            Span<double> own = stackalloc double[1 + 2 + Cholesky.Size(2)];
            foreach ((FitProblem problem, _) in groups)
            {
                Solution scale = OptimumSearch.Run(problem.Holding(0, Exp(point[0])), descent);
                problem.Evaluate([point[0], scale.Status == FitStatus.Ok ? scale.Minimum!.Point[0] : double.NaN], own);
                results[0] += own[0];
                results[1] += own[1];
                results[2] += own[3] - Square(own[4]) / own[5];
            }
        }
    }
}
