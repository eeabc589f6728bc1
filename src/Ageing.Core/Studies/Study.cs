using Ageing.Fitting.Populations;
using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Studies;

/// <summary>A Monte Carlo study: every probe sees the same samples.</summary>
internal sealed record Study(
    int Replicates,
    ValueList<int> Sizes,
    ValueList<LifetimeModel> Models,
    Censoring Censoring,
    ValueList<Probe> Probes
)
{
    private const int KeptReplicates = 1000,
        MostRowsKept = 200;

    /// <summary>The most targets of one model and size for which there is room to find median errors.</summary>
    public const int MostMedians = 20_000;

    /// <summary>Why the study cannot be run; null if it can.</summary>
    public string? Objection(Limits limits)
    {
        if (Sizes.Select(Censoring.Objection).FirstOrDefault(objection => objection is not null) is { } misfit)
            return misfit;
        double cells = Sizes.Count * Math.Max(Models.Count, 1.0);
        double refits = Probes
            .OfType<FitProbe>()
            .Where(probe => probe.Options.Interval == IntervalMethod.Bootstrap)
            .Sum(probe => (double)probe.Options.Resamples);
        return Replicates * cells * Math.Max(refits, 1) > limits.Replicates
                ? "over all its models, sizes and bootstraps, this study has "
                    + $"more than the limit of {Grouped(limits.Replicates)} replicates"
            : cells * Probes.Sum(probe => probe.Rows) > limits.Points
                ? $"this study's table would have more than the limit of {Grouped(limits.Points)} rows"
            : null;
    }

    /// <summary>The rows, and the reasons for which replicates gave no value.</summary>
    public (List<StudyRow> Rows, List<Reason> Reasons) Run(StreamAddress address, Effort effort, Division division)
    {
        List<StudyRow> rows = [];
        List<Reason> reasons = [];
        int cell = 0;
        bool hasModes = Probes.Any(probe => probe is FitProbe { PerMode: true });
        foreach (LifetimeModel model in hasModes ? Models.Select(ModesModel.Named) : Models)
        {
            var sampler = new Sampler(model, Censoring);
            Target[][] targets = [.. Probes.Select(probe => probe.Targets(model, Censoring).ToArray())];
            foreach (int size in Sizes)
            {
                Effort share = effort.Part(cell, Models.Count * Sizes.Count);
                CellTotal total = RunCell(
                    model,
                    sampler,
                    size,
                    targets,
                    address with
                    {
                        Cell = cell++,
                    },
                    share,
                    division
                );
                rows.AddRange(Summarise(model, size, [.. targets.SelectMany(some => some)], total));
                reasons.AddRange(total.Reason is null ? [] : [total.Reason]);
            }
        }
        return (rows, reasons);
    }

    private static IEnumerable<StudyRow> Summarise(LifetimeModel model, int size, Target[] targets, CellTotal total)
    {
        var firstMse = new Dictionary<string, double>();
        for (int i = 0; i < targets.Length; i++)
        {
            double[] draws = [.. total.Draws.Where((value, at) => at % targets.Length == i && double.IsFinite(value))];
            var row = new StudyRow(model, size, targets[i], total.Tallies[i], double.NaN, draws)
            {
                MedianError = total.Medians.ElementAtOrDefault(i)?.Value ?? double.NaN,
            };
            string key =
                $"{targets[i].Name} {Exact(targets[i].Time)} {row.HasTruth}";

            // Under other conditions, or without a mode, the same name is another target.
            key += model is IDrawsColumns ? Exact(targets[i].Truth) : "";
            firstMse.TryAdd(key, row.Mse);
            yield return row with { Efficiency = firstMse[key] / row.Mse };
        }
    }

    private CellTotal RunCell(
        LifetimeModel model,
        Sampler sampler,
        int size,
        Target[][] targets,
        StreamAddress address,
        Effort effort,
        Division division
    )
    {
        double[] truths = [.. targets.SelectMany(some => some).Select(target => target.Truth)];
        int kept =
            truths.Length * Models.Count * Sizes.Count <= 10 * MostRowsKept && truths.Length <= MostRowsKept
                ? KeptReplicates
                : 0;
        bool hasMedians = truths.Length <= MostMedians;
        var total = new CellTotal(truths.Length, hasMedians);
        division.Run(Replicates, NewWorker, total, effort);
        return total;

        Func<int, int, Chunk> NewWorker()
        {
            Measurement[] measurements = [.. Probes.Select(probe => probe.Start(model, effort.Cancellation))];
            var estimates = new Estimate[truths.Length];
            return (first, end) =>
            {
                var chunk = new Chunk(truths.Length);
                chunk.Errors.Capacity = hasMedians ? (end - first) * truths.Length : 0;
                for (int replicate = first; replicate < end; replicate++)
                {
                    effort.Cancellation.ThrowIfCancellationRequested();
                    Lifetimes sample = sampler.Draw(size, address.Open(replicate));

                    // A bootstrap inside a replicate gets streams of its own.
                    var inner = new StreamAddress(address.Open(~replicate).Below(long.MaxValue));
                    for (int k = 0, at = 0; k < measurements.Length; at += targets[k++].Length)
                    {
                        Reason? reason = Measure(
                            measurements[k],
                            sample,
                            inner,
                            estimates.AsSpan(at, targets[k].Length)
                        );
                        chunk.Reason ??= reason;
                    }
                    for (int i = 0; i < truths.Length; i++)
                    {
                        chunk.Tallies[i].Add(estimates[i], truths[i]);
                        if (hasMedians)
                            chunk.Errors.Add(Abs(estimates[i].Value - truths[i]));
                        if (replicate < kept)
                            chunk.Draws.Add(estimates[i].Value);
                    }
                }
                return chunk;
            };
        }
    }

    private static Reason? Measure(
        Measurement measurement,
        Lifetimes sample,
        StreamAddress address,
        Span<Estimate> estimates
    )
    {
        try
        {
            return measurement(sample, address, estimates);
        }
        catch (AgeingException unusable)
        {
            estimates.Fill(Estimate.Undefined);
            return new Reasons.Refusal(unusable.Message);
        }
    }
}
