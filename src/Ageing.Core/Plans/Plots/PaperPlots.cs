using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Studies;

namespace Ageing.Plans.Plots;

/// <summary>Probability paper, on which the laws of one family are straight lines.</summary>
internal static class PaperPlots
{
    private const int LinePoints = 60;

    // Each point of a band may cost two profiles.
    private const int BandPoints = 16;

    // A line that spans less than this ratio of ages has all but left the paper.
    private const double ShortestLine = 1.1;

    // The paper reaches the B10 life, unless that lies beyond this multiple of the greatest age.
    private const double B10 = 0.1;
    private const double Farthest = 30;

    /// <param name="session">The sample and the model.</param>
    /// <param name="setting">The statement's clauses.</param>
    /// <param name="isFull">
    /// Whether to use the family's own paper, with bounds and suspensions, for a plain fit too.
    /// </param>
    /// <param name="notes">Told of what is not drawn.</param>
    public static Panel Of(Session session, Setting setting, bool isFull, List<Note> notes)
    {
        if (session.Sample.IsRepairLog)
            throw new AgeingException(
                "a log of repairs has no probability plot; plot cumhazard for its mean cumulative function"
            );
        List<Strand> strands = Strand.Of(session, setting, withLevels: true, notes);
        (double Time, double Share)[][] marks =
        [
            .. strands.Select(strand =>
                strand.Sample is { Events: > 0 } sample
                    ? PlottingPositions.Of(sample, strand.Subject?.Model, session.Effort.Cancellation)
                    : []
            ),
        ];
        double[] shares = [.. marks.SelectMany(some => some).Select(mark => mark.Share)];
        if (shares.Length == 0 && !strands.Exists(strand => strand.IsGiven))
            throw new AgeingException("no unit failed, so there is nothing to plot");
        var frame = new Frame(
            Math.Min(shares.DefaultIfEmpty(0.02).Min(), B10) / 1.5,
            1 - (1 - Math.Max(shares.DefaultIfEmpty(0.9).Max(), 1.2 * B10)) / 1.05,
            session.Sample.Marks.Times.DefaultIfEmpty(session.Sample.Times[0]).First(),
            session.Sample.Latest
        );

        bool isAlone = strands[0].Name is null;
        List<Series> series = [];
        foreach ((int colour, Strand strand) in strands.Index())
        {
            if (marks[colour].Length > 0)
                series.Add(Markers(strand.Name ?? "Failures", marks[colour]) with { Colour = colour });
            if (strand.Subject is not { Model: { } model } subject)
                continue;
            bool banded = strand.IsGiven || (isAlone && isFull);
            string name = marks[colour].Length > 0 && !isAlone ? "" : strand.Name ?? model.Brief;
            (double First, double Last) range = frame.Times(model, strand.IsGiven, isAlone && !strand.IsGiven);
            if (range.Last > ShortestLine * range.First)
                series.Add(
                    Line(name, subject, range, banded, session.Effort) with
                    {
                        Colour = isAlone ? colour + 1 : colour,
                    }
                );
        }
        if (strands[0] is { Name: null, Subject.Model: { } whole })
            series.AddRange(PartPlots.OnPaper(whole, Shapes.Grid([frame.First / 1.1, 1.1 * frame.Last], LinePoints)));
        if (isAlone && isFull && Suspensions(session.Sample) is { X.Length: > 0 } rug)
            series.Add(rug);

        Spacing[] papers =
        [
            .. strands.Select(strand => strand.Subject?.Fit?.Family.Paper).OfType<Spacing>().Distinct(),
        ];
        Spacing paper =
            papers is [var only] && (isFull || session.Current is { IsPlain: false }) ? only : Spacing.WeibullPaper;
        return new(
            $"{Name(paper)} probability plot",
            new(session.TimeLabel, Spacing.Log),
            new("Share failed", paper),
            series
        );
    }

    /// <summary>Failures at their plotting positions, as cumulative hazards.</summary>
    public static Series Markers(string name, (double Time, double Share)[] marks) =>
        new(
            name,
            Stroke.Markers,
            [.. marks.Select(mark => mark.Time)],
            [.. marks.Select(mark => Estimate.Bare(-Log1p(-mark.Share)))]
        );

    private static Series Line(
        string name,
        Subject subject,
        (double First, double Last) range,
        bool banded,
        Effort effort
    )
    {
        if (!banded || subject.Fit is not { Law.Uncertainty: not null } fit)
            return new(name, Stroke.Dashed, Shapes.Grid([range.First, range.Last], LinePoints), t =>
                TimeFunction.CumulativeHazard.Of(subject.Model!, t)
            );
        double[] times = Shapes.Grid(
            [range.First, range.Last],
            fit.Options.Interval == IntervalMethod.Wald ? LinePoints : BandPoints
        );
        Estimate[] hazards = [.. effort.Map(times, t => fit.Evaluate(TimeFunction.CumulativeHazard, t))];
        return new($"{name}, {Percent(fit.Options.Level)} band", Stroke.Line, times, hazards);
    }

    private static Series Suspensions(Lifetimes sample)
    {
        int[] rows = [.. Enumerable.Range(0, sample.Count).Where(row => sample.KindAt(row) == ObservationKind.Right)];
        return new(
            "Still running",
            Stroke.Rug,
            [.. PlottingPositions.Some(rows.Length).Select(i => sample.Times[rows[i]]).Distinct()],
            _ => double.NaN
        );
    }

    private static string Name(Spacing paper) =>
        paper switch
        {
            Spacing.NormalPaper => "Lognormal",
            Spacing.LogisticPaper => "Log-logistic",
            Spacing.FrechetPaper => "Fréchet",
            _ => "Weibull",
        };

    // The shares that the paper shows, the first failure and the greatest age.
    private sealed record Frame(double Lowest, double Highest, double First, double Last)
    {
        public (double First, double Last) Times(LifetimeModel model, bool isGiven, bool isAlone)
        {
            (double start, double end) = (model.Quantile(Lowest), model.Quantile(Highest));
            if (isGiven && double.IsFinite(end))
                return (start, end);
            if (!isAlone)
                return (Math.Max(start, First / 3), Math.Min(end, 3 * Last));
            double b10 = model.Quantile(1.2 * B10);
            return (
                Math.Max(Math.Min(start, First / 1.1), First / 5),
                Math.Max(1.1 * Last, b10 < Farthest * Last ? b10 : 0)
            );
        }
    }
}
