using Ageing.Estimation;
using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Results;

namespace Ageing.Plans.Plots;

/// <summary>
/// A function of time: the current sample's estimates with their bands, and the current model over them.
/// </summary>
internal static class CurvePlots
{
    private const int Resolution = 160,
        MostSteps = 600;

    public static Panel Function(Session session, TimeFunction function, List<Note> notes)
    {
        (double first, double last) = Range(session);
        Axis time = Axis.For("Time", [first, last]);
        double[] times =
            time.Spacing == Spacing.Log
                ? Shapes.Grid([first, last], Resolution)
                : [.. Enumerable.Range(0, Resolution + 1).Select(i => first + (last - first) * i / Resolution)];

        List<Series> series = [];
        foreach (EstimatorOptions options in Chosen(session, function))
        {
            try
            {
                series.Add(Estimated(session, function, options, times, notes));
            }
            catch (AgeingException unusable) when (session.ModelIfAny is not null)
            {
                notes.Add(new ValueNotes.EstimateNotDrawn(new Reasons.Refusal(unusable.Message)));
            }
        }
        if (session.ModelIfAny is { } model)
        {
            series.Add(
                new(
                    (session.Fit is null ? "" : "Fitted ") + model.Brief,
                    series.Count > 0 ? Stroke.Dashed : Stroke.Line,
                    times,
                    t => function.Of(model, t)
                )
            );
            if (series[^1].Y.All(y => !double.IsFinite(y.Value)))
                notes.Add(new ValueNotes.NotDrawn(function.ToString()));
        }

        string title = Title(function);
        Axis value = function.IsProbability
            ? new(title)
            : Axis.For(title, series.SelectMany(one => one.Y).Select(y => y.Value), 200);
        if (function is { Kind: FunctionKind.Ai, IsPlain: true })
            series.Add(new("No ageing", Stroke.Guide, [first, last], _ => 1));
        return new(title, time, value, series);
    }

    // The estimators that the script has used for this function, or else the default one.
    private static IEnumerable<EstimatorOptions> Chosen(Session session, TimeFunction function)
    {
        var used = session.Estimated.Where(one => one.Function == function).Select(one => one.Options);
        return session.HasSample ? used.Distinct().DefaultIfEmpty(new()) : [];
    }

    private static Series Estimated(
        Session session,
        TimeFunction function,
        EstimatorOptions options,
        double[] times,
        List<Note> notes
    )
    {
        Lifetimes sample = session.Sample;
        Estimator estimator = Estimators.Resolved(options.Estimator, function, sample.HasIntervals);
        if (estimator is Estimator.Km or Estimator.Na or Estimator.Turnbull or Estimator.Empirical)
        {
            // Both sides of every step, so that the risers are vertical.
            double[] steps = sample.Marks.Times;
            times =
                steps.Length > MostSteps
                    ? times
                    : [.. times.Concat(steps).Concat(steps.Select(Math.BitDecrement)).Order()];
        }
        var estimators = new Estimators(sample, options, session.Effort.Cancellation);
        Curve curve = estimators.Curve(function, times);
        notes.AddRange(estimators.Notes(function));
        string name = estimator switch
        {
            Estimator.Auto => "Estimate",
            Estimator.Km => "Kaplan–Meier",
            Estimator.Na => "Nelson–Aalen",
            Estimator.Turnbull => "Turnbull",
            _ => Spelling.Of(estimator),
        };
        name = Phrase(name, options.Settings);
        bool banded = curve.Estimates.Any(y => double.IsFinite(y.Lower));
        return new(banded ? $"{name}, {Percent(options.Level)} band" : name, Stroke.Line, times, [.. curve.Estimates]);
    }

    private static (double First, double Last) Range(Session session)
    {
        if (!session.HasSample)
            return (session.Model.Quantile(0.005), session.Model.Quantile(0.995));
        Lifetimes sample = session.Sample;
        double[] failures = sample.Marks.Times;
        return failures.Length > 1 ? (failures[0], failures[^1]) : (sample.Times[0] / 2, sample.Latest);
    }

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
            _ => "Vitality",
        } + (function.IsPlain ? "" : $" {function}");
}
