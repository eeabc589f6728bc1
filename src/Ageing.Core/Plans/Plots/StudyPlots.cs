using Ageing.Laws;
using Ageing.Results;
using Ageing.Studies;

namespace Ageing.Plans.Plots;

/// <summary>Figures of a Monte Carlo study.</summary>
internal static class StudyPlots
{
    /// <summary>Bias, MSE and efficiency: against time for a function, and against the sample size otherwise.</summary>
    public static IEnumerable<Panel> Errors(IReadOnlyList<StudyRow> study)
    {
        foreach (IGrouping<string, StudyRow> group in study.Where(row => row.HasTruth).GroupBy(Subject))
        {
            bool overTime = group.Select(row => row.Target.Time).Distinct().Count() > 1;
            bool manySizes = group.Select(row => row.Size).Distinct().Count() > 1;
            Func<StudyRow, double> x = overTime ? row => row.Target.Time : row => row.Size;
            Axis across = Axis.For(overTime ? "Time" : "Sample size", group.Select(x), 30);
            IGrouping<string, StudyRow>[] lines =
            [
                .. group.GroupBy(row =>
                    Label(row, group) + (overTime && manySizes ? $", n = {Grouped(row.Size)}" : "")
                ),
            ];

            yield return Measure("Bias", row => row.Bias, guide: 0);
            yield return Measure("Mean squared error", row => row.Mse);
            if (group.Any(row => row.Efficiency != 1))
                yield return Measure("Efficiency", row => row.Efficiency, guide: 1);

            Panel Measure(string name, Func<StudyRow, double> y, double? guide = null)
            {
                List<Series> series =
                [
                    .. lines.Select(line => new Series(
                        line.Key,
                        Stroke.LineAndMarkers,
                        [.. line.Select(x)],
                        [.. line.Select(row => Estimate.Bare(y(row)))]
                    )),
                ];
                if (guide is { } level)
                    series.Add(new("", Stroke.Guide, [group.Min(x), group.Max(x)], _ => level));
                return new(
                    $"{name} of {group.Key}",
                    across,
                    guide == 0 ? new(name) : Axis.For(name, group.Select(y), 30),
                    series
                );
            }
        }
    }

    /// <summary>Normal Q–Q plots of the standardised estimates, at each target's middle point.</summary>
    public static IEnumerable<Panel> Normality(IReadOnlyList<StudyRow> study)
    {
        foreach (IGrouping<string, StudyRow> subject in study.Where(row => row.Draws.Length > 2).GroupBy(Subject))
        {
            double[] times = [.. subject.Select(row => row.Target.Time).Distinct()];
            double t = times[times.Length / 2];
            foreach (
                IGrouping<string, StudyRow> group in subject
                    .Where(row => row.Target.Time.Equals(t))
                    .GroupBy(row => Label(row, subject))
            )
            {
                yield return new(
                    $"{group.Key} {subject.Key}{(double.IsNaN(t) ? "" : ", t = " + Rounded(t, 3))}",
                    new("Normal quantile"),
                    new("Standardised estimate"),
                    [.. group.Select(Scores), new("Normal", Stroke.Guide, [-3, 3], z => z)]
                );
            }
        }
    }

    private static Series Scores(StudyRow row)
    {
        double[] draws = [.. row.Draws.Order()];
        int[] shown =
        [
            .. Enumerable.Range(0, draws.Length).Where(i => i < 20 || i >= draws.Length - 20 || i % 10 == 0),
        ];
        return new(
            $"n = {Grouped(row.Size)}",
            Stroke.Markers,
            [.. shown.Select(i => Level.Of((i + 0.5) / draws.Length).NormalScore)],
            [.. shown.Select(i => Estimate.Bare((draws[i] - row.Mean) / Sqrt(row.Tally.Values.Variance)))]
        );
    }

    private static string Subject(StudyRow row) => $"{row.Target.Name}: {row.Model.Brief}";

    private static string Label(StudyRow row, IEnumerable<StudyRow> peers) =>
        peers.Any(other => other.Target.Estimator == row.Target.Estimator && other.Target.Detail != row.Target.Detail)
            ? $"{row.Target.Estimator} {row.Target.Detail}"
            : row.Target.Estimator;
}
