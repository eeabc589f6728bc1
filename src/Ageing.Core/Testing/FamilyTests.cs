using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Numerics.Special;
using Ageing.Samples;

namespace Ageing.Testing;

/// <summary>Tests between two families, each fitted by maximum likelihood to the same units.</summary>
internal static class FamilyTests
{
    // One family holds a law if it can pass through so many of its quantiles with less than this loss.
    private const int Quantiles = 40;
    private const double Through = 1e-7;

    // Log-likelihoods closer than this are the same.
    private const double Same = 1e-6;

    /// <summary>Does the larger family fit better than its special case, by more than chance?</summary>
    public static TestResult LikelihoodRatio(
        Fit smaller,
        Fit larger,
        int resamples,
        StreamAddress address,
        Effort effort
    )
    {
        (string inner, string outer) = (smaller.Candidate.ToString(), larger.Candidate.ToString());
        if (Array.Find([smaller, larger], fit => !double.IsFinite(Height(fit))) is { } lacking)
            return TestResult.Impossible(TestKind.Lr, new TestNotes.NoLikelihood(lacking.Candidate.ToString()));
        int degrees = larger.FreeParameters - smaller.FreeParameters;
        if (degrees < 1)
            return TestResult.Impossible(TestKind.Lr, new TestNotes.NotLarger(inner, outer));

        Solution? within = smaller.Model is { } law ? Within(law, larger, effort) : null;
        double statistic = 2 * (Height(larger) - Height(smaller));
        if (within?.Value > Through)
            return new(TestKind.Lr, statistic, double.NaN, note: new TestNotes.NotNested(inner, outer));
        if (statistic < -Same)
            return TestResult.Impossible(TestKind.Lr, new TestNotes.SmallerIsBetter(inner, outer));

        statistic = statistic < Same ? 0 : statistic;
        var result = TestResult.ChiSquare(TestKind.Lr, statistic, degrees);
        double fewer = degrees > 1 ? IncompleteGamma.ChiSquareTail(statistic, degrees - 1) : statistic > 0 ? 0 : 1;
        Note note = within?.Status switch
        {
            FitStatus.Ok when larger.Status == FitStatus.Ok => new TestNotes.Nested(inner, outer),
            FitStatus.Boundary => new TestNotes.NestedOnEdge(inner, outer, (result.P + fewer) / 2),
            _ => new TestNotes.NestedIrregularly(inner, outer),
        };
        result = result with { Remark = note };
        return resamples > 0 && smaller.Model is not null
            ? Bootstrap.Of(result, statistic, smaller.Sample, smaller.Model, resamples, NewSeverity, address, effort)
            : result;

        Func<Lifetimes, double> NewSeverity()
        {
            var descent = Descent.ForReplicates(effort.Cancellation);
            Fitter one = new(smaller.Candidate, FitMethod.Mle, descent) { Guess = smaller.Solution.Values };
            Fitter other = new(larger.Candidate, FitMethod.Mle, descent)
            {
                Guess = within is { HasEstimate: true } ? within.Values : null,
            };
            return drawn =>
                2 * (one.Solve(drawn).Value - other.Solve(drawn).Value) is var gain && double.IsFinite(gain)
                    ? Math.Max(gain, 0)
                    : double.NaN;
        }
    }

    /// <summary>Is one of two families, neither a case of the other, nearer to the truth (Vuong 1989)?</summary>
    public static TestResult Vuong(Fit first, Fit second)
    {
        if (Array.Find([first, second], fit => fit.Model is null) is { } lacking)
            return TestResult.Impossible(TestKind.Vuong, new TestNotes.NoLikelihood(lacking.Candidate.ToString()));
        Lifetimes sample = first.Sample;
        double n = sample.Units;
        double[] gains = [.. Enumerable.Range(0, sample.Count).Select(row => Share(first, row) - Share(second, row))];
        double mean = gains.Select((gain, row) => sample.CountAt(row) * gain).Sum() / n;
        double spread = Sqrt(gains.Select((gain, row) => sample.CountAt(row) * Square(gain - mean)).Sum());
        (string one, string other) = (first.Candidate.ToString(), second.Candidate.ToString());
        if (!(spread > Sqrt(Same)))
            return TestResult.Impossible(TestKind.Vuong, new TestNotes.SameLaw(one, other));

        double score = n * mean / spread;
        double penalty = (first.FreeParameters - second.FreeParameters) * Log(n) / 2;
        var note = new TestNotes.Vuong(one, other, penalty == 0 ? null : (n * mean - penalty) / spread);
        return new(TestKind.Vuong, score, 2 * Normal.Cdf(-Abs(score)), note: note);

        double Share(Fit fit, int row) => sample.LogLikelihoodAt<Real>(row, fit.Model!.At);
    }

    private static double Height(Fit fit) => fit.HasEstimate ? fit.LogLikelihood : fit.Supremum;

    // The larger family's nearest member to a law: by least squares through that law's own quantiles.
    private static Solution? Within(LifetimeModel law, Fit larger, Effort effort)
    {
        if (law.IsLimited)
            return null;
        double[] times = [.. Enumerable.Range(1, Quantiles).Select(i => law.Quantile(i / (Quantiles + 1.0)))];
        if (!Array.TrueForAll(times, double.IsNormal))
            return null;
        Solution found = new Fitter(larger.Candidate, FitMethod.Lse, Descent.Precise(effort.Cancellation)).Solve(
            Lifetimes.Of(times)
        );
        return found.Status == FitStatus.Local
            ? new(FitStatus.NoMaximum, [], found.Coordinates, new([], found.Infimum))
            : found;
    }
}
