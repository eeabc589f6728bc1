namespace Ageing.Plans;

/// <summary>A study. If it names no models, it draws from the current one.</summary>
internal sealed record SimulateStatement(Study Study) : Statement
{
    public override void Run(Session session)
    {
        Study study = Study.Models.Count > 0 ? Study : Study with { Models = [session.Model] };
        (List<StudyRow> rows, List<string> reasons) = study.Run(session.NextAddress(), session.Effort);
        session.Use(rows);
        session.Emit(Table(study, rows, reasons));
    }

    public static ResultTable Table(Study study, List<StudyRow> rows, List<string> reasons)
    {
        List<string> notes = [];
        if (rows.Exists(row => row.Tally.Values.Count < study.Replicates))
        {
            notes.Add(
                $"Where used is below {Grouped(study.Replicates)}, the other "
                    + "replicates gave no value, and the figures leave them out."
            );
            notes.AddRange(reasons.Distinct().Take(3).Select(reason => $"In one such replicate, {reason}."));
        }
        if (rows.Exists(row => !double.IsFinite(row.Target.Truth)))
            notes.Add("A target with no finite true value, such as a parameter of another family, has no bias or MSE.");
        if (rows.Exists(row => row.HasTruth && row.Tally.Bounded < row.Tally.Values.Count))
            notes.Add(
                "Coverage is undefined for an estimator with no bounds; "
                    + "otherwise a replicate with none counts as a miss."
            );
        foreach (Candidate candidate in study.Probes.OfType<FitProbe>().SelectMany(probe => probe.Candidates))
        {
            if (FitMaker.Reduced(candidate) is { } reduction)
                notes.Add(
                    $"Data can identify only {reduction.Name} = "
                        + $"{reduction.Definition} in {candidate}, so the study reports that."
                );
        }
        return new(
            "study",
            "model n target estimator t truth mean bias bias_se variance mse mse_se coverage efficiency used detail",
            rows.ConvertAll(Cells),
            notes
        );
    }

    public override string ToString()
    {
        string models = Study.Models.Count > 0 ? " from " + string.Join(", ", Study.Models) : "";
        string header =
            $"simulate {Exact(Study.Replicates)} samples of "
            + $"{string.Join(", ", Study.Sizes.Select(size => Exact(size)))}{models} {Study.Censoring}";
        return $"{header.TrimEnd()} {{\n{string.Concat(Study.Probes.Select(probe => $"    {probe}\n"))}}}";
    }

    private static object?[] Cells(StudyRow row) =>
        [
            row.Model,
            row.Size,
            row.Target.Name,
            row.Target.Estimator,
            row.Target.Time,
            row.Target.Truth,
            row.Mean,
            row.Bias,
            row.HasTruth ? row.Tally.Values.StandardError : null,
            row.Tally.Values.Variance,
            row.Mse,
            row.HasTruth ? row.Tally.SquaredErrors.StandardError : null,
            row.Coverage,
            row.Efficiency,
            row.Tally.Values.Count,
            row.Target.Detail.Length > 0 ? row.Target.Detail : null,
        ];
}
