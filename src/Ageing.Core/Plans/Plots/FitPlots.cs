using Ageing.Estimation.Steps;
using Ageing.Notes;
using Ageing.Numerics.Ordering;
using Ageing.Results;
using Ageing.Samples;

namespace Ageing.Plans.Plots;

/// <summary>The figures by which a paper shows how well some fits follow the data.</summary>
internal static class FitPlots
{
    // More curves than this cannot be told apart.
    private const int MostFits = 7;

    private const int MostBins = 40;
    private const int Resolution = 200;

    // A density is cut off at this multiple of the tallest bar, so that a pole cannot flatten the bars.
    private const double Headroom = 1.6;

    /// <summary>Under censoring, a bar's area is the fall of Kaplan–Meier's or Turnbull's curve.</summary>
    public static Panel Histogram(Session session, List<Note> notes)
    {
        Lifetimes sample = WithFailures(session);
        double[] edges = Edges(sample);
        double[] cdf = Cdf(session, sample, edges);
        double[] heights = [.. edges.Skip(1).Select((edge, i) => (cdf[i + 1] - cdf[i]) / (edge - edges[i]))];
        (double X, double Y)[] outline =
        [
            .. heights.SelectMany(
                (top, i) => new[] { (edges[i], 0), (edges[i], top), (edges[i + 1], top), (edges[i + 1], 0) }
            ),
        ];
        var bars = new Series(
            "Data",
            Stroke.Bars,
            [.. outline.Select(at => at.X)],
            [.. outline.Select(at => new Estimate(at.Y, 0, at.Y))]
        );
        double[] times =
        [
            .. Enumerable.Range(0, Resolution).Select(i => double.Lerp(edges[0], edges[^1], (i + 0.5) / Resolution)),
        ];
        double top = Headroom * heights.Where(double.IsFinite).DefaultIfEmpty().Max();
        IEnumerable<Series> curves =
            from strand in Fits(session, notes)
            select new Series(strand.Name!, Stroke.Line, times, t =>
                strand.Subject!.Model!.Density(t) is var f && f < top ? f : double.NaN
            );
        return new(
            "Histogram",
            new(session.TimeLabel),
            new("Density"),
            [bars with { Colour = Series.Neutral }, .. curves]
        );
    }

    public static Panel Ecdf(Session session, List<Note> notes)
    {
        Lifetimes sample = WithFailures(session);
        Panel panel = new CurvePlots(session, [new("Data", sample, null), .. Fits(session, notes)], false, notes).Of(
            TimeFunction.Cdf
        );

        // The fits keep the colours that they have in the histogram.
        return panel with
        {
            Series =
            [
                .. panel.Series.Select(one =>
                    one with
                    {
                        Colour = one.Colour - 1,
                        Y = Array.ConvertAll(one.Y, y => Estimate.Bare(y.Value)),
                    }
                ),
            ],
        };
    }

    /// <summary>The share that had failed by each failure, against the share that each fit expects.</summary>
    public static IEnumerable<Panel> Probabilities(Session session, List<Note> notes)
    {
        Lifetimes sample = WithFailures(session);
        foreach ((int colour, Strand strand) in Fits(session, notes).Index())
        {
            LifetimeModel model = strand.Subject!.Model!;
            (double Time, double Share)[] marks = PlottingPositions.Of(sample, model, session.Effort.Cancellation);
            double[] expected = [.. marks.Select(mark => model.Cdf(mark.Time))];
            double most = sample.IsComplete ? 1 : Math.Max(expected[^1], marks[^1].Share);
            yield return new(
                "P–P: " + strand.Name,
                new("Expected share failed"),
                new("Observed share failed"),
                [
                    new("Failures", Stroke.Markers, expected, [.. marks.Select(mark => Estimate.Bare(mark.Share))])
                    {
                        Colour = colour,
                    },
                    new("Perfect fit", Stroke.Guide, [0, most], x => x),
                ]
            );
        }
    }

    /// <summary>
    /// The scaled total time on test (Barlow and Campo 1975): concave if the hazard rises, and convex if it falls.
    /// Under censoring it is Kaplan–Meier's, with both axes scaled to end at the last failure.
    /// </summary>
    public static Panel TimeOnTest(Session session, List<Note> notes)
    {
        Lifetimes sample = WithFailures(session);
        if (sample.FirstObstacle(Obstacle.DelayedEntry, Obstacle.Suspensions) is { } obstacle)
            throw new AgeingException($"the total time on test is not known in {FitNotes.Name(obstacle)}");
        ProductLimit curve = sample.ProductLimit;
        double[] times = curve.Times;
        var totals = new double[times.Length];
        for (int i = 0; i < times.Length; i++)
            totals[i] = i == 0 ? times[0] : totals[i - 1] + curve.After(i) * (times[i] - times[i - 1]);
        int[] shown = [.. PlottingPositions.Some(times.Length)];
        double failed = 1 - curve.After(times.Length);
        notes.Add(new ValueNotes.TimeOnTest(failed));
        return new(
            "Total time on test",
            new("Share of the failures"),
            new("Scaled total time on test"),
            [
                new(
                    "Data",
                    shown.Length > 60 ? Stroke.Line : Stroke.LineAndMarkers,
                    [0, .. shown.Select(i => (1 - curve.After(i + 1)) / failed)],
                    [Estimate.Bare(0), .. shown.Select(i => Estimate.Bare(totals[i] / totals[^1]))]
                ),
                new("No ageing", Stroke.Guide, [0, 1], x => x),
            ]
        );
    }

    private static Lifetimes WithFailures(Session session) =>
        session.Sample.Events > 0
            ? session.Sample
            : throw new AgeingException("no unit failed, so there is nothing to plot");

    // Those of the last fit statement that have an estimate, best first; or else the current model.
    private static List<Strand> Fits(Session session, List<Note> notes)
    {
        if (session.Current is not { } current)
            return [];
        if (!current.IsPlain)
            throw new AgeingException(
                $"this figure is of one law, and {current.Brief} has several; plot paper or residuals"
            );
        if (current.Rivals.Count == 0)
            return [new(current.Brief, null, current.Parts[0])];
        if (current.Rivals.Count > MostFits)
            notes.Add(new ValueNotes.SomeFits(MostFits, current.Rivals.Count));
        bool oneMethod = current.Rivals.All(fit => fit.Method == current.Rivals[0].Method);
        return
        [
            .. from fit in current.Rivals.Take(MostFits)
            select new Strand(
                Phrase(fit.Candidate.ToString(), oneMethod ? null : "by " + Spelling.Of(fit.Method)),
                null,
                new(null, fit)
            ),
        ];
    }

    // Round edges, with Freedman and Diaconis's (1981) width or Sturges's, whichever is narrower.
    private static double[] Edges(Lifetimes sample)
    {
        double[] marks = sample.Marks.Times;
        (double first, double last) = (sample.HasIntervals ? 0 : marks[0], marks[^1]);
        double range = last > first ? last - first : last;
        double between = Ascending.Quantile(marks, 0.75) - Ascending.Quantile(marks, 0.25);
        double width = Math.Min(range / (1 + Math.Log2(sample.Events)), 2 * between / Math.Cbrt(sample.Events));
        width = Math.Max(width, range / Math.Min(MostBins, marks.Length));
        double unit = Math.Pow(10, Math.Floor(Math.Log10(width)));
        width = unit * ((double[])[1, 2, 2.5, 5, 10]).MinBy(round => Abs(Log(round * unit / width)));
        double start = Math.Max(Math.Ceiling(first / width) - 1, 0);
        return [.. Enumerable.Range(0, (int)(Math.Ceiling(last / width) - start) + 1).Select(i => (start + i) * width)];
    }

    // Each bar is closed on the right. Within an interval, Turnbull's curve is taken to fall in a straight line.
    private static double[] Cdf(Session session, Lifetimes sample, double[] edges)
    {
        if (sample.FirstObstacle(Obstacle.Intervals, Obstacle.DelayedEntry, Obstacle.Suspensions) is { } obstacle)
            throw new AgeingException($"there is no histogram of {FitNotes.Name(obstacle)}");
        if (!sample.HasIntervals)
            return Array.ConvertAll(edges, edge => 1 - sample.ProductLimit.At(edge * (1 + 1e-12)));
        var curve = Turnbull.Of(sample, session.Effort.Cancellation);
        return Array.ConvertAll(edges, edge =>
            Enumerable.Range(0, curve.Ends.Length).Sum(i => Before(i, edge) * (curve.After(i) - curve.After(i + 1)))
        );

        double Before(int i, double t) =>
            t >= curve.Ends[i] ? 1 : Math.Max((t - curve.Starts[i]) / (curve.Ends[i] - curve.Starts[i]), 0);
    }
}
