using Ageing.Findings;
using Ageing.Laws;
using Ageing.Notes;
using Ageing.Plans;
using Ageing.Plans.Statements;
using Ageing.Reports;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;
using Ageing.Testing;

namespace Ageing.Analyses;

/// <summary>
/// Finds a sample's structure, reasons from that to a model and to advice, and arranges all as a report.
/// </summary>
internal sealed class Analyst(AnalysisRequest request, Transcript script)
{
    private const int RankedInView = 8;

    // With fewer failures than this the law's form is uncertain, and a curve with no model says little.
    private const int Plenty = 20;
    private const int FewestForCurve = 5;

    // Among 28 families, one beats the true one by a few units of AICc by chance alone (Burnham and Anderson 2002).
    private const double Indistinguishable = 4;

    private static readonly Layout<Conclusion> FindingsTable = new("findings")
    {
        { "code", row => row.Kind },
        { "column", row => row.Column },
        { "text", row => row.Text },
    };

    private Lifetimes Sample => script.Session.Sample;

    /// <exception cref="AgeingException">The data cannot be read, or the request does not suit them.</exception>
    public Analysis Analyse(Statement load)
    {
        script.Load(load);
        var structure = Structure.Of(Sample, request, script.Effort);
        var reasoning = new Reasoning(script, structure);
        var answers = new Answers(script, request, structure, reasoning);
        List<Section> figures = [.. Figures(structure, reasoning, answers)];
        Conclusion[] found = [.. reasoning.Findings.Where(finding => finding.Kind != FindingCode.Unused)];

        // A report is sent on, so it names the file and not where it lay.
        Statement nearby = load is FileDataStatement file ? file with { Path = Path.GetFileName(file.Path) } : load;
        var report = new Report(
            Path.GetFileName(Sample.Source),
            Sample.IsRepairLog
                ? Counted(Sample.Events, "repair")
                : $"{Counted(Sample.Units, "unit")}: {Grouped(Sample.Events)} failed, {Grouped(Sample.Suspensions)} "
                    + "still running",
            Headline(found),
            [.. found, Recommendation(reasoning), .. answers.Factors.DistinctBy(note => note.Words)],
            answers.Figures,
            answers.Actions,
            [.. answers.Caveats, .. Caveats(structure, reasoning)],
            new(
                "How the file was read",
                "",
                ReportTables.Data(Sample, [.. structure.Columns.Select(one => one.Column)])
            ),
            [.. figures, .. Tables(reasoning, answers)],
            string.Join('\n', script.Lines.Skip(1).Prepend(nearby.ToString())) + "\n"
        );
        ResultTable findings = FindingsTable.Of(reasoning.Findings);
        findings.Statement = "analyse";
        return new(report, new(script.Seed, [.. script.Tables, findings]), string.Join('\n', script.Lines) + "\n");
    }

    // Findings of one kind share their words: "life depends on heat and load".
    private static string Headline(Conclusion[] found) =>
        Capitalised(
            string.Join(
                "; ",
                found
                    .GroupBy(finding => finding.Kind)
                    .Select(alike =>
                        Listed(alike.Skip(1).Select(one => Clipped(one.Column!)).Prepend(alike.First().Headline))
                    )
            )
        );

    private Note Recommendation(Reasoning reasoning)
    {
        if (script.Session.Current is null && script.Session.BoundOnly is null)
            return new AdviceNotes.NoModel();
        if (reasoning.IsAssumed)
            return new AdviceNotes.HazardAssumed();
        Fit fit = reasoning.Chosen[0];
        bool isOneLaw =
            reasoning.Chosen.Length == 1
            && fit.Options.Regression is null
            && fit.Parameters.All(one => Math.Abs(one.Estimate) < 1e3 * Math.Max(Sample.Latest, 1));
        string family = Array.Find(reasoning.Chosen, one => one.Family != Catalogue.Exponential)!.Family.Name;
        return new AdviceNotes.Use(
            Phrase(
                family,
                fit.Options.Regression?.ToString().Replace("\"", "", StringComparison.Ordinal),
                reasoning.Chosen.Length > 1 ? "for each" : null
            ),
            isOneLaw ? [.. fit.Parameters.Select(one => new NamedValue(one.Name, one.Estimate))] : []
        );
    }

    private IEnumerable<Note> Caveats(Structure structure, Reasoning reasoning)
    {
        if (Sample.Events is > 0 and < Plenty)
            yield return new AdviceNotes.FewFailures(Sample.Events);
        if (reasoning.StraysFromTrend)
            yield return new AdviceNotes.StraysFromTrend();
        if (structure.ByMode)
            yield return new PopulationNotes.Independent();
        if (Sample.Untils is not null)
            yield return new PopulationNotes.Truncated();
        if (Sample.IsRepairLog)
            yield return new PopulationNotes.Process(IsPowerLaw: true);
        if (
            structure.IsPlain
            && reasoning is { IsAssumed: false, Chosen: [{ Model: { } model } chosen], Ranking: [var leader, ..] }
        )
        {
            double[] lives =
            [
                .. reasoning
                    .Ranking.Where(fit => fit.HasEstimate && fit.Aicc < leader.Aicc + Indistinguishable)
                    .Append(chosen)
                    .Select(fit => fit.Model!.Quantile(0.1)),
            ];
            if (lives.Max() > 1.1 * lives.Min() && lives.Max() < 10 * Sample.Latest)
                yield return new AdviceNotes.RivalLaws(lives.Min(), lives.Max(), Sample.Dataset.TimeUnit);
            if (
                chosen.Aicc > leader.Aicc + 2 * Indistinguishable
                || (Sample.IsComplete && GoodnessOfFit.Run(TestKind.Ks, Sample, model, 0, null).P < 0.05)
            )
                yield return new AdviceNotes.PoorFit(chosen.Family.Name);
        }
        yield return new AdviceNotes.BeyondObserved(Sample.Latest, Sample.Dataset.TimeUnit);
    }

    // A figure that cannot be drawn, or that would say nothing, is left out.
    private IEnumerable<Section> Figures(Structure structure, Reasoning reasoning, Answers answers)
    {
        bool hasModel = script.Session.Current is not null;
        bool hasCurve = Sample.Events >= FewestForCurve && Sample.Marks.Times.Length > 2;
        string given = new Setting(answers.Given, null).ToString();
        string? levels = structure.Columns.FirstOrDefault(one => one.Levels <= ColumnSearch.MostLevels)?.Column;
        string per = levels is not null ? "per " + Quoted(levels) : structure.ByMode ? "per mode" : "";
        bool isRegression = structure.Terms.Count > 0;
        bool showsResidualLife =
            structure.IsPlain
            && !Sample.IsRepairLog
            && hasModel
            && answers.Lives.Exists(life => life is { Name: "B90" } && life.Age.Value <= Sample.Latest);
        (bool Wanted, string Plot, string Title, string Introduction)[] plots =
        [
            (
                Sample.IsRepairLog,
                "cumhazard",
                "Mean cumulative repairs",
                "The repairs of one machine by each age. A curve that bends upward is a machine getting worse."
            ),
            (
                !Sample.IsRepairLog && Sample.Events > 0,
                Phrase("paper", given),
                "Probability plot",
                "The failures should lie along the model's line. Where they do not, trust the failures."
            ),
            (
                isRegression && structure.Terms.Exists(term => !term.IsText),
                Phrase("life", given),
                "Life against stress",
                "The model's lives, with the units that were tested."
            ),
            (isRegression, "residuals", "Residuals", "Under the right model, the residuals lie along the line."),
            (
                hasCurve && (per != "" || !isRegression),
                Phrase("ai", per, isRegression ? "against percentile" : null),
                "Ageing intensity",
                "Above 1 the units wear out, and below 1 they improve with age. A level line is a Weibull law, and "
                    + "its height is β."
            ),
            (
                structure.ByMode,
                "incidence",
                "Share lost to each mode",
                "What each mode has cost, with the others at work."
            ),
            (
                Sample.Events > 0 && !Sample.IsRepairLog && (per != "" || !isRegression),
                Phrase("survival", levels is null ? null : per),
                "Survival",
                "The share still running at each age: the data, and the model dashed over them."
            ),
            (
                hasCurve && !structure.Columns.Any() && !reasoning.IsAssumed,
                "hazard",
                Sample.IsRepairLog ? "Rate of repairs" : "Hazard",
                "The rate of failure among the units that have reached each age."
            ),
            (
                hasCurve && showsResidualLife,
                "mrl",
                "Mean residual life",
                "The life that a unit can still expect at each age."
            ),
        ];
        foreach ((_, string plot, string title, string introduction) in plots.Where(plot => plot.Wanted))
        {
            if (script.Try("plot " + plot) is { } table)
                yield return new(title, introduction, table);
        }
    }

    private IEnumerable<Section> Tables(Reasoning reasoning, Answers answers)
    {
        if (answers.Lives.Exists(life => !double.IsNaN(life.Age.Lower)))
            yield return new(
                "B-lives",
                "B10 is the age by which the model has 10% failed, and B50 is the median. The bounds are at 95%.",
                ReportTables.Lives(answers.Lives, Sample.Dataset.TimeUnit)
            );
        if (reasoning.Parameters is { } parameters && script.Session.Current is not null)
            yield return new("Parameters", "The bounds are at 95%.", parameters);
        if (reasoning.Ranking is [var leader, _, ..] ranked && ranked.All(fit => fit.Sample.Events == Sample.Events))
        {
            const string Introduction =
                "Lower AICc is better, and ΔAICc is the distance from the best. Within about 4, the data cannot "
                    + "choose. A usual family is preferred to a rare one.";
            yield return new(
                "Ranking of the models",
                Introduction,
                ReportTables.Some([.. ranked.Take(RankedInView)], leader)
            )
            {
                More = ReportTables.Some([.. ranked.Skip(RankedInView)], leader),
            };
        }
    }
}
