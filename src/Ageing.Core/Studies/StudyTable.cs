using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Samples;

namespace Ageing.Studies;

/// <summary>A study's results as a table, for a script and for C# alike.</summary>
internal static class StudyTable
{
    private const int MostReasons = 3;

    private static readonly Layout<StudyRow> Table = new("study")
    {
        { "model", row => row.Model.ToString() },
        { "n", row => row.Size },
        { "target", row => row.Target.Name },
        { "estimator", row => row.Target.Estimator },
        { "t", row => row.Target.Time },
        { "truth", row => row.Target.Truth },
        { "mean", row => row.Mean },
        { "bias", row => row.Bias },
        { "bias_se", row => row.HasTruth ? row.Tally.Values.StandardError : double.NaN },
        { "variance", row => row.Tally.Values.Variance },
        { "mse", row => row.Mse },
        { "mse_se", row => row.HasTruth ? row.Tally.SquaredErrors.StandardError : double.NaN },
        { "coverage", row => row.Coverage },
        { "efficiency", row => row.Efficiency },
        { "used", row => row.Tally.Values.Count },
        { "detail", row => row.Target.Detail.Length > 0 ? row.Target.Detail : null },
        { "rmse", row => Sqrt(row.Mse) },
        { "median_error", row => row.MedianError },
        { "width", row => row.Width },
    };

    public static ResultTable Of(Study study, List<StudyRow> rows, List<Reason> reasons) =>
        Table.Of(rows, Notes(study, rows, reasons));

    private static string Name(StudyRow row) => $"{row.Target.Name} by {row.Target.Estimator} at n = {row.Size}";

    private static IEnumerable<Note> Notes(Study study, List<StudyRow> rows, List<Reason> reasons)
    {
        if (rows.Exists(row => row.Tally.Values.Count < study.Replicates))
        {
            yield return new StudyNotes.LostReplicates(study.Replicates);
            foreach (Reason reason in reasons.DistinctBy(one => one.Words).Take(MostReasons))
                yield return new StudyNotes.LostReplicate(reason);
        }
        if (rows.FindAll(row => row.IsWild) is { Count: > 0 } wild)
            yield return new StudyNotes.Wild([.. wild.Select(Name).Distinct()]);
        if (rows.Exists(row => row.Tally.Open > 0))
            yield return new StudyNotes.OpenBounds();
        if (rows.Exists(row => row.HasTruth && double.IsNaN(row.MedianError)))
            yield return new StudyNotes.NoMedians(Study.MostMedians);
        if (rows.Exists(row => !double.IsFinite(row.Target.Truth)))
            yield return new StudyNotes.NoTruth();
        if (rows.Exists(row => row.HasTruth && row.Tally.Bounded < row.Tally.Values.Count))
            yield return new StudyNotes.MissingBounds();
        foreach (Candidate candidate in study.Probes.OfType<FitProbe>().SelectMany(probe => probe.Candidates))
        {
            if (candidate.Reduction is { } reduction)
                yield return new StudyNotes.Reduced(candidate.ToString(), reduction.Name, reduction.Definition);
        }
    }
}
