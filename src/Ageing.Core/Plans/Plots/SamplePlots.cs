using Ageing.Estimation.Steps;
using Ageing.Laws.Properties;
using Ageing.Results;

namespace Ageing.Plans.Plots;

/// <summary>The failures themselves, against a model.</summary>
internal static class SamplePlots
{
    private const int MostMarkers = 400;

    /// <summary>Weibull paper, on which a Weibull law is a straight line whose slope is the ageing intensity.</summary>
    public static Panel Probability(Session session)
    {
        (double Time, double Share)[] marks = Positions(session.Sample, session.Effort.Cancellation);
        double[] times = [.. marks.Select(mark => mark.Time)];
        List<Series> series =
        [
            new("Failures", Stroke.Markers, times, [.. marks.Select(mark => Estimate.Bare(-Log1p(-mark.Share)))]),
        ];
        if (session.ModelIfAny is { } model)
        {
            double[] grid = Shapes.Grid([times[0] / 1.1, times[^1] * 1.1], 100);
            series.Add(new(model.Brief, Stroke.Dashed, grid, t => TimeFunction.CumulativeHazard.Of(model, t)));
        }
        return new(
            "Weibull probability plot",
            new("Time", Spacing.Log),
            new("Share failed", Spacing.WeibullPaper),
            series
        );
    }

    public static Panel Quantiles(Session session)
    {
        LifetimeModel model = session.Model;
        (double Time, double Share)[] marks = Positions(session.Sample, session.Effort.Cancellation);
        double[] expected = [.. marks.Select(mark => model.Quantile(mark.Share))];
        Axis observed = Axis.For("Observed time", marks.Select(mark => mark.Time).Concat(expected));
        return new(
            "Quantiles",
            observed with
            {
                Label = "Quantile of " + model.Brief,
            },
            observed,
            [
                new("Failures", Stroke.Markers, expected, [.. marks.Select(mark => Estimate.Bare(mark.Time))]),
                new("Perfect fit", Stroke.Guide, [expected[0], expected[^1]], x => x),
            ]
        );
    }

    // The middle of each step of Kaplan–Meier's or Turnbull's curve. A large sample keeps both tails whole.
    private static (double Time, double Share)[] Positions(Lifetimes sample, CancellationToken cancellation)
    {
        Turnbull? turnbull = sample.HasIntervals ? Turnbull.Of(sample, cancellation) : null;
        double[] times = turnbull?.Ends ?? sample.ProductLimit.Times;
        Func<int, double> after = turnbull is null ? sample.ProductLimit.After : turnbull.After;
        int stride = 1 + times.Length / MostMarkers;
        (double, double)[] marks =
        [
            .. Enumerable
                .Range(0, times.Length)
                .Where(i => i < 40 || i >= times.Length - 40 || i % stride == 0)
                .Where(i => double.IsFinite(times[i]) && after(i) - after(i + 1) > 1e-10)
                .Select(i => (times[i], 1 - (after(i) + after(i + 1)) / 2)),
        ];
        return marks.Length > 0 ? marks : throw new AgeingException("no unit failed, so there is nothing to plot");
    }
}
