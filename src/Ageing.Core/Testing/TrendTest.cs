using Ageing.Notes;
using Ageing.Numerics.Special;
using Ageing.Samples;

namespace Ageing.Testing;

/// <summary>
/// Laplace's test of whether repairs come faster or slower with age. With no trend a machine's repairs are uniform over
/// the time for which it was watched, whatever its own rate.
/// </summary>
internal static class TrendTest
{
    public static TestResult Run(Lifetimes log)
    {
        if (!log.IsRepairLog)
            return TestResult.Impossible(TestKind.Trend, new TestNotes.NeedsLog());
        (double excess, double variance) = (0, 0);
        foreach (int[] rows in RepairLog.Machines(log))
        {
            Observation[] stretches = Array.ConvertAll(rows, row => log[row]);
            double watched = stretches.Sum(one => one.Time - one.Entry);
            double before = 0;
            foreach (
                (int i, Observation stretch) in stretches.OrderBy(one => one.Time).ThenBy(one => one.Entry).Index()
            )
            {
                before += stretch.Time - stretch.Entry;

                // A log that ends at a repair has that one there by design.
                double repairs =
                    stretch.Kind == ObservationKind.Failure ? stretch.Count - (i == rows.Length - 1 ? 1 : 0) : 0;
                excess += repairs * (before - watched / 2);
                variance += repairs * Square(watched) / 12;
            }
        }
        double score = excess / Sqrt(variance);
        return variance > 0
            ? new(TestKind.Trend, score, 2 * Normal.Cdf(-Abs(score)), note: new TestNotes.Laplace())
            : TestResult.Impossible(TestKind.Trend, new FitNotes.NoFailures());
    }
}
