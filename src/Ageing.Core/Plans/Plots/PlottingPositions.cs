using Ageing.Estimation.Steps;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Plans.Plots;

/// <summary>Where a sample's failures lie on probability paper.</summary>
internal static class PlottingPositions
{
    private const int MostMarkers = 400;

    // So many at each end are drawn whatever the size of the sample.
    private const int Tail = 40;

    // Turnbull's iteration leaves up to this much on an interval whose true share is zero.
    private const double NoFall = 1e-10;

    /// <summary>
    /// The middle of each step of the sample's curve. Where a step lies somewhere in an interval, only its top is
    /// known, at the interval's end (Meeker and Escobar 1998, section 6.4).
    /// </summary>
    /// <param name="sample">The units.</param>
    /// <param name="model">Their law, which says what share right-truncated data are of the whole.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static (double Time, double Share)[] Of(
        Lifetimes sample,
        LifetimeModel? model,
        CancellationToken cancellation
    )
    {
        if (model is not null && sample.Untils is not null && sample.FirstObstacle(Obstacle.RightTruncation) is null)
            return Truncated(sample, model);
        if (sample.FirstObstacle(Obstacle.Intervals, Obstacle.DelayedEntry, Obstacle.Suspensions) is { } obstacle)
            throw new AgeingException($"the failures have no plotting positions in {FitNotes.Name(obstacle)}");
        Turnbull? turnbull = sample.HasIntervals ? Turnbull.Of(sample, cancellation) : null;
        double[] times = turnbull?.Ends ?? sample.ProductLimit.Times;
        Func<int, double> after = turnbull is null ? sample.ProductLimit.After : turnbull.After;
        return
        [
            .. from i in Some(times.Length)
            where double.IsFinite(times[i]) && after(i) - after(i + 1) > NoFall
            let isExact = turnbull is null || turnbull.Starts[i] >= Math.BitDecrement(times[i]) || after(i + 1) < NoFall
            select (times[i], 1 - (isExact ? (after(i) + after(i + 1)) / 2 : after(i + 1))),
        ];
    }

    /// <summary>The places of a few hundred of so many things in order, with both ends whole.</summary>
    public static IEnumerable<int> Some(int count)
    {
        int stride = 1 + count / MostMarkers;
        return Enumerable.Range(0, count).Where(i => i < Tail || i >= count - Tail || i % stride == 0);
    }

    // Against 1/t, right truncation is delayed entry, and so has a product-limit curve (Lagakos and others 1988).
    private static (double Time, double Share)[] Truncated(Lifetimes sample, LifetimeModel model)
    {
        ProductLimit reversed = sample
            .Rebuilt(row =>
                [
                    new(
                        ObservationKind.Failure,
                        1 / sample.Times[row],
                        count: sample.CountAt(row),
                        entry: Math.Max(Math.BitDecrement(1 / sample[row].Until), 0)
                    ),
                ]
            )
            .ProductLimit;
        double seen = model.Cdf(sample.Latest);
        return
        [
            .. from i in Some(reversed.Times.Length).Reverse()
            where reversed.After(i) > 0
            select (1 / reversed.Times[i], seen * (reversed.After(i) + reversed.After(i + 1)) / 2),
        ];
    }
}
