using Ageing.Fitting;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Samples;

namespace Ageing.Analyses;

/// <summary>A B-life or the mean under some conditions, as far as the data can tell it.</summary>
internal sealed record LifeRow(string? Label, string Name, Estimate Age);

/// <summary>The tables of a report, which show less than a script's and in an engineer's words.</summary>
internal static class ReportTables
{
    private static readonly Layout<Lifetimes> DataLayout = new("data")
    {
        { "units", sample => sample.IsRepairLog ? RepairLog.Machines(sample).Length : sample.Units },
        { "failures", sample => sample.Events },
        {
            "of them, known only to an interval",
            sample => sample.HasIntervals ? sample.Events - sample.Failures : double.NaN
        },
        { "still running", sample => sample.Suspensions },
        { "skipped", sample => sample.Skipped },
        { "greatest age", sample => sample.Latest },
    };

    private static readonly Layout<Ranked> RankingLayout = new("fits")
    {
        { "family", row => row.Fit.Family.Name },
        { "status", row => Spelling.Of(row.Fit.Status).Replace('_', ' ') },
        { "parameters", row => row.Fit.FreeParameters },
        { "log-likelihood", row => row.Fit.LogLikelihood },
        { "AICc", row => row.Fit.Aicc },
        { "ΔAICc", row => row.Fit.Aicc - row.Leader.Aicc },
        { "BIC", row => row.Fit.Bic },
    };

    /// <summary>The reader's notes, which must not call a column unused if the model uses it.</summary>
    public static ResultTable Data(Lifetimes sample, string[] modelled)
    {
        return DataLayout.Of(
            [sample],
            sample.Remarks.Select(note => note is ReadingNotes.Unused all ? Rest(all) : note)
        );

        Note? Rest(ReadingNotes.Unused all) =>
            all.Columns.Where(column => !modelled.Any(one => Dataset.AreAlike(one, column))).ToArray() is [_, ..] rest
                ? new ReadingNotes.Unused([.. rest])
                : null;
    }

    public static ResultTable Lives(List<LifeRow> lives, string? unit) =>
        new Layout<LifeRow>("values")
        {
            { "conditions", row => row.Label },
            { "life", row => row.Name },
            { unit ?? "age", row => row.Age.Value },
            { "lower", row => row.Age.Lower },
            { "upper", row => row.Age.Upper },
        }.Of(lives, lives.Exists(life => !double.IsFinite(life.Age.Upper)) ? new AdviceNotes.NotTold() : null);

    /// <summary>Part of a ranking. It shows no bounds, so the notes on them are left out.</summary>
    public static ResultTable Some(Fit[] fits, Fit leader) =>
        RankingLayout.Of(
            [.. fits.Select(fit => new Ranked(fit, leader))],
            Ranking.Notes(fits, named: true).Where(note => note is not FitNotes.OfSome { Note: FitNotes.OnBounds })
        );

    private sealed record Ranked(Fit Fit, Fit Leader);
}
