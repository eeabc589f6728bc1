using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Notes;

namespace Ageing.Fitting;

/// <summary>What to do about a likelihood that has only a spike. Each cure is tried before it is advised.</summary>
internal static class SpikeRemedy
{
    public static Note For(Candidate candidate, FitMethod method, Lifetimes sample, Descent descent)
    {
        if (method != FitMethod.Mps && new Fitter(candidate, FitMethod.Mps, descent).Solve(sample).HasEstimate)
            return new FitNotes.UseSpacings();

        // The rounding is taken to be as coarse as the closest two failures allow.
        double[] times = sample.ProductLimit.Times;
        double half = times.Zip(times.Skip(1), (earlier, later) => later - earlier).Append(times[0]).Min() / 2;
        var rounded = Lifetimes.Of(
            sample.Select(row => row.Kind == ObservationKind.Failure ? Widened(row, half) : row)
        );
        return new Fitter(candidate, FitMethod.Mle, descent).Solve(rounded).HasEstimate
            ? new FitNotes.UseIntervals(times[0], times[0] - half, times[0] + half)
            : new FitNotes.UseSimpler();
    }

    private static Observation Widened(Observation row, double half) =>
        Observation.Between(Math.Max(row.Time - half, row.Entry), Math.Min(row.Time + half, row.Until)) with
        {
            Count = row.Count,
            Entry = row.Entry,
            Until = row.Until,
        };
}
