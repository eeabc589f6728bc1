using Ageing.Estimation;
using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Results;

namespace Ageing.Plans.Plots;

/// <summary>
/// A function of time: the current sample's estimates with their bands, and the current model over them.
/// </summary>
/// <param name="session">The sample, the model, and the estimators that the script has used.</param>
/// <param name="strands">What is drawn in each colour.</param>
/// <param name="againstShare">Whether the share failed stands in place of the age.</param>
/// <param name="notes">Told of what is not drawn.</param>
internal sealed class CurvePlots(Session session, List<Strand> strands, bool againstShare, List<Note> notes)
{
    private const int Resolution = 160;
    private const int MostSteps = 600;

    // Each point of a fitted band may cost two profiles.
    private const int BandPoints = 24;

    // The bands of more groups than this would hide each other.
    private const int MostBands = 5;

    // A law with no data is drawn from this share failed to this share surviving.
    private const double Edge = 0.005;

    private bool IsAlone => strands is [{ Name: null }];

    public Panel Of(TimeFunction function)
    {
        if (Gallery(function) is { } gallery)
            return gallery;
        double[] ends = [.. strands.SelectMany(Ends)];
        if (ends.Length == 0)
            throw new AgeingException("no unit failed, so there is nothing to plot");
        Axis time = Axis.For(session.TimeLabel, ends);
        List<Series> series = [];
        List<(string?, IEnumerable<Note?>)> remarks = [];
        foreach ((int colour, Strand strand) in strands.Index())
        {
            List<Note> own = [];
            List<Series> drawn = Estimates(strand, function, time.Spacing, own);
            bool isStranded = againstShare && drawn.Count == 0 && strand.Sample is not null;
            if (strand.Subject is { Model: not null } subject && !isStranded)
                drawn.Add(Modelled(strand, subject, function, Grid(ends.Min(), ends.Max(), time.Spacing), drawn, own));
            if (IsAlone && !againstShare && strand.Subject?.Model is { } whole)
                drawn.AddRange(PartPlots.Under(whole, function, Grid(ends.Min(), ends.Max(), time.Spacing)));
            series.AddRange(IsAlone ? drawn : drawn.Select(one => one with { Colour = colour }));
            remarks.Add((strand.Name, own));
        }
        notes.AddRange(RegressionNotes.ByGroup(remarks));

        string title = (strands.Exists(strand => strand.Sample is { IsRepairLog: true }) ? TitleInLog(function) : null)
            ?? Title(function);
        Axis value = function.IsProbability
            ? new(title)
            : Axis.For(
                title,
                series.Where(one => one.Stroke != Stroke.Part).SelectMany(one => one.Y).Select(y => y.Value),
                200
            );
        double[] across = [.. series.SelectMany(one => one.X).Where(double.IsFinite).DefaultIfEmpty()];
        if (function is { Kind: FunctionKind.Ai, IsPlain: true })
            series.Add(new("No ageing", Stroke.Guide, [across.Min(), across.Max()], _ => 1));
        return new(title, againstShare ? new("Percentile (% failed)") : time, value, series);
    }

    // Given models of about one size are drawn as papers draw them: on plain axes from zero, with any pole cut off.
    private Panel? Gallery(TimeFunction function)
    {
        const double LastShare = 0.97;
        const double MostRatio = 30;
        LifetimeModel[] models = [.. strands.Select(strand => strand.Subject?.Known).OfType<LifetimeModel>()];
        if (
            againstShare
            || models.Length < strands.Count
            || strands.Exists(one => one.Name is null || one.Sample is not null)
        )
            return null;
        double last = models.Max(model => model.TimeAmongFailing(LastShare));
        if (!(last < MostRatio * models.Min(model => model.Middle)))
            return null;
        double[] times = Grid(last / (3 * Resolution), last, Spacing.Linear);
        List<Series> series = session.Effort.Map(strands, strand => new Series(strand.Name!, Stroke.Line, times, t =>
            function.Of(strand.Subject!.Known!, t)
        ));
        double top = series.Max(one => Usual(one.Y));
        series = series.ConvertAll(one =>
            one with
            {
                Y = Array.ConvertAll(one.Y, y => y.Value > top ? Estimate.Undefined : y),
            }
        );
        if (series.Exists(one => one.Y.All(y => !double.IsFinite(y.Value))))
            notes.Add(new ValueNotes.NotDrawn(function.ToString()));
        if (function is { Kind: FunctionKind.Ai, IsPlain: true })
            series.Add(new("No ageing", Stroke.Guide, [0, last], _ => 1));
        return new(Title(function), new("Time"), new(Title(function)), series);

        // Twice the highest value away from the two ends.
        static double Usual(Estimate[] values) =>
            2 * values[4..^4].Select(y => y.Value).Where(double.IsFinite).DefaultIfEmpty().Max();
    }

    private static double[] Grid(double first, double last, Spacing spacing, int steps = Resolution) =>
        spacing == Spacing.Log
            ? Shapes.Grid([first, last], steps)
            : [.. Enumerable.Range(0, steps + 1).Select(i => first + (last - first) * i / steps)];

    private IEnumerable<double> Ends(Strand strand)
    {
        if (strand.Sample is { } sample)
            return sample.Marks.Times is [var first, _, ..]
                ? [first, sample.Latest]
                : [sample.Times[0] / 2, sample.Latest];
        bool hasData = !strand.IsGiven && strands.Exists(other => other.Sample is not null);
        return strand.Subject?.Model is { } model && !hasData
            ? [model.TimeAmongFailing(Edge), model.TimeAmongFailing(1 - Edge)]
            : [];
    }

    // By the estimators that the script has used for this function, or else by the default one.
    private List<Series> Estimates(Strand strand, TimeFunction function, Spacing spacing, List<Note> own)
    {
        if (strand.Sample is not { } sample || (strand.Subject is not null && EstimatorOptions.For(function) is []))
            return [];
        double[] ends = [.. Ends(strand)];
        List<Series> series = [];
        bool counts = sample.IsRepairLog && function == TimeFunction.CumulativeHazard;
        EstimatorOptions usual = counts ? new() { Estimator = Estimator.Na } : new();
        var used = session.Estimated.Where(one => one.Function == function).Select(one => one.Options);
        foreach (EstimatorOptions options in used.Distinct().DefaultIfEmpty(usual))
        {
            try
            {
                series.Add(Estimated(strand.Name, sample, function, options, Grid(ends[0], ends[1], spacing), own));
            }
            catch (AgeingException unusable) when (strand.Subject is not null || !IsAlone)
            {
                own.Add(new ValueNotes.NotEstimated(new Reasons.Refusal(unusable.Message)));
            }
        }
        return series;
    }

    private Series Estimated(
        string? group,
        Lifetimes sample,
        TimeFunction function,
        EstimatorOptions options,
        double[] times,
        List<Note> own
    )
    {
        Estimator estimator = Estimators.Resolved(options.Estimator, function, Estimators.StepsOf(sample));
        bool steps = estimator is Estimator.Km or Estimator.Na or Estimator.Turnbull or Estimator.Empirical;
        if (steps && sample.Marks.Times is { Length: <= MostSteps } risers)
        {
            // Both sides of every step, so that the risers are vertical.
            times = [.. times.Concat(risers).Concat(risers.Select(Math.BitDecrement)).Order()];
        }

        var estimators = new Estimators(sample, options, session.Effort.Cancellation);
        Estimate[] estimates = [.. estimators.Curve(function, times).Estimates];
        own.AddRange(estimators.Notes(function));
        if (strands.Count > MostBands)
            estimates = Array.ConvertAll(estimates, one => Estimate.Bare(one.Value));
        string name = Phrase(
            group ?? Name(estimator),
            group is null || options.Estimator == Estimator.Auto ? null : $"({Name(estimator)})",
            options.Settings
        );
        bool banded = group is null && estimates.Any(y => double.IsFinite(y.Lower));

        // Turnbull's curve is known only outside the intervals in which it falls, which may leave single points.
        Stroke stroke = estimator == Estimator.Turnbull ? Stroke.Steps : Stroke.Line;
        if (againstShare)
        {
            Estimators smooth =
                options == new EstimatorOptions() ? estimators : new(sample, new(), session.Effort.Cancellation);
            times = Array.ConvertAll(times, t => 100 * smooth.At(TimeFunction.CumulativeHazard, t).AsCdf().Value);
        }
        return new(banded ? $"{name}, {Percent(options.Level)} band" : name, stroke, times, estimates);
    }

    private Series Modelled(
        Strand strand,
        Subject subject,
        TimeFunction function,
        double[] times,
        List<Series> data,
        List<Note> own
    )
    {
        LifetimeModel model = subject.Model!;
        if (againstShare)
        {
            double[] reached =
            [
                .. data.SelectMany(one => one.X).Where(double.IsFinite).Select(percent => percent / 100),
            ];
            (double low, double high) = reached.Length > 0 ? (reached.Min(), reached.Max()) : (Edge, 1 - Edge);
            times = Array.FindAll(Array.ConvertAll(Grid(low, high, Spacing.Linear), model.Quantile), double.IsFinite);
        }

        string name =
            IsAlone ? (subject.Fit is null ? "" : "Fitted ") + model.Brief
            : data.Count > 0 ? ""
            : strand.Name!;
        Series series = new(name, data.Count > 0 ? Stroke.Dashed : Stroke.Line, times, t => function.Of(model, t));
        if (strand.IsGiven && subject.Fit is { Law.Uncertainty: not null } fit)
        {
            int stride = fit.Options.Interval == IntervalMethod.Wald ? 2 : Resolution / BandPoints + 2;
            times = [.. times.Where((_, i) => i % stride == 0)];
            series = new(
                $"{name}, {Percent(fit.Options.Level)} band",
                Stroke.Line,
                times,
                [.. session.Effort.Map(times, t => fit.Evaluate(function, t))]
            );
        }
        if (series.Y.All(y => !double.IsFinite(y.Value)))
            own.Add(new ValueNotes.NotDrawn(function.ToString()));
        return againstShare ? series with { X = Array.ConvertAll(times, t => 100 * model.Cdf(t)) } : series;
    }

    private static string Name(Estimator estimator) =>
        estimator switch
        {
            Estimator.Auto => "Estimate",
            Estimator.Km => "Kaplan–Meier",
            Estimator.Na => "Nelson–Aalen",
            Estimator.Turnbull => "Turnbull",
            _ => Spelling.Of(estimator),
        };

    private static string? TitleInLog(TimeFunction function) =>
        function switch
        {
            { Kind: FunctionKind.Cumhazard, IsPlain: true } => "Mean cumulative repairs",
            { Kind: FunctionKind.Hazard, IsPlain: true } => "Rate of repairs",
            _ => null,
        };

    private static string Title(TimeFunction function) =>
        function.Kind switch
        {
            FunctionKind.Density => "Density",
            FunctionKind.Cdf => "Share failed",
            FunctionKind.Survival => "Share surviving",
            FunctionKind.Hazard => "Hazard",
            FunctionKind.Cumhazard => "Cumulative hazard",
            FunctionKind.Rhazard => "Reversed hazard",
            FunctionKind.Cumrhazard => "Cumulative reversed hazard",
            FunctionKind.Lor => "Log-odds rate",
            FunctionKind.Ai => "Ageing intensity",
            FunctionKind.Rai => "Reversed ageing intensity",
            FunctionKind.Mrl => "Mean residual life",
            FunctionKind.Mit => "Mean inactivity time",
            _ => "Vitality",
        } + (function.IsPlain ? "" : $" {function}");
}
