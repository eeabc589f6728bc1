namespace Ageing.Notes;

/// <summary>What is said of a study.</summary>
internal static class StudyNotes
{
    public sealed record LostReplicates(int Replicates)
        : Note(
            $"Where used is below {Grouped(Replicates)}, "
                + "the other replicates gave no value, and the figures leave them out."
        );

    public sealed record LostReplicate(Reason Reason) : Note($"In one such replicate, {Reason}.");

    public sealed record Wild(ValueList<string> Rows)
        : Note(
            $"A few wild replicates rule the mean, bias, variance and MSE of {Listed(Rows, most: 6)}. "
                + "Those may not settle however many are drawn; median_error does."
        );

    public sealed record OpenBounds() : Note("The width is infinite where some replicate's bounds had no limit.");

    public sealed record NoMedians(int Most)
        : Note($"There is no median_error with more than {Grouped(Most)} targets for one model and size.");

    public sealed record NoTruth()
        : Note("A target with no finite true value, such as a parameter of another family, has no bias or MSE.");

    public sealed record MissingBounds()
        : Note(
            "Coverage is undefined for an estimator with no bounds; otherwise a replicate with none counts as a miss."
        );

    public sealed record Reduced(string Family, string Parameter, string Definition)
        : Note($"Data can identify only {Parameter} = {Definition} in {Family}, so the study reports that.");
}
