using Ageing.Estimation.Splines;
using Ageing.Notes;
using Ageing.Numerics.Optimisation;

namespace Ageing.Testing;

/// <summary>Likelihood-ratio tests of the exponential and the Weibull against a spline, under any censoring.</summary>
internal static class AgeingTests
{
    private const int FewestFailures = 8;
    private const int FewestTimes = 5;

    // All but flat: it only keeps a coefficient that the data would send to zero from running away.
    private static readonly SplinePrior Free = new(Trend: 0, Wiggle: 0, Range: 1, Weight: 1) { Jitter = 60 };

    public static TestResult Run(TestKind test, Lifetimes sample, CancellationToken cancellation)
    {
        if (sample.Events < FewestFailures || sample.Marks is not { Times.Length: >= FewestTimes } marks)
            return TestResult.Impossible(test, new TestNotes.TooFewFailures(FewestFailures, FewestTimes));

        int wanted = sample.Events switch
        {
            < 50 => 1,
            < 500 => 2,
            _ => 3,
        };
        int spans = Math.Min(wanted, marks.Times.Length - FewestTimes + 1);
        SplineBasis basis = SplineBasis.For(marks, spans);
        var likelihood = new SplineLikelihood(sample, basis) { Prior = SplinePrior.Weibull };
        Minimum weibull = Newton.Minimise(likelihood, basis.Start(sample), 1e-8, cancellation);
        likelihood.Prior = Free;
        Minimum spline = Newton.Minimise(likelihood, weibull.Point, 1e-8, cancellation);
        likelihood.Prior = SplinePrior.Exponential;
        Minimum simple =
            test == TestKind.Weibull
                ? weibull
                : Newton.Minimise(likelihood, [weibull.Point[0], .. new double[basis.Count]], 1e-8, cancellation);
        if (!simple.IsSettled || !spline.IsSettled)
            return TestResult.Impossible(test, new TestNotes.NoSpline());

        double statistic = Math.Max(
            2 * (likelihood.LogLikelihood(spline.Point) - likelihood.LogLikelihood(simple.Point)),
            0
        );
        int degrees = basis.Count - (test == TestKind.Weibull ? 1 : 0);
        return TestResult.ChiSquare(test, statistic, degrees, SplineBasis.RoundingNote(sample));
    }
}
