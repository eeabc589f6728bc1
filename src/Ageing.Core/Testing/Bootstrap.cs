using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Testing;

/// <summary>A p-value from samples that are drawn from the law under test.</summary>
internal static class Bootstrap
{
    /// <summary>The result with its bootstrap p-value, or with the reason that it has none.</summary>
    /// <param name="result">The test of the data.</param>
    /// <param name="observed">How severe that was.</param>
    /// <param name="sample">The data.</param>
    /// <param name="law">What is drawn from.</param>
    /// <param name="resamples">How many times.</param>
    /// <param name="newSeverity">One thread's way to test a sample. NaN leaves it out.</param>
    /// <param name="address">The streams.</param>
    /// <param name="effort">The threads.</param>
    public static TestResult Of(
        TestResult result,
        double observed,
        Lifetimes sample,
        LifetimeModel law,
        int resamples,
        Func<Func<Lifetimes, double>> newSeverity,
        StreamAddress address,
        Effort effort
    )
    {
        if (!sample.IsComplete || sample.Units > Limits.MostRows)
            return result with { Remark = new TestNotes.CannotBootstrap() };
        var sampler = new Sampler(law, Censoring.None);
        var total = new Count();
        effort.Repeat<Count>(resamples, NewWorker, total.Add);
        return result with
        {
            BootstrapP = total.Used > 0 ? (total.Worse + 1.0) / (total.Used + 1) : double.NaN,
            Remark = total.Used < resamples
                ? new TestNotes.LostResamples(Spelling.Of(result.Test), total.Used)
                : result.Remark,
        };

        Func<int, int, Count> NewWorker()
        {
            Func<Lifetimes, double> severityOf = newSeverity();
            return (first, end) =>
            {
                var count = new Count();
                for (int replicate = first; replicate < end; replicate++)
                {
                    double severity = severityOf(sampler.Draw((int)sample.Units, address.Open(replicate)));
                    count.Used += double.IsNaN(severity) ? 0 : 1;
                    count.Worse += severity >= observed ? 1 : 0;
                }
                return count;
            };
        }
    }

    private sealed class Count
    {
        public long Used { get; set; }
        public long Worse { get; set; }

        public void Add(Count other) => (Used, Worse) = (Used + other.Used, Worse + other.Worse);
    }
}
