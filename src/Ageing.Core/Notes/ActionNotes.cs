namespace Ageing.Notes;

/// <summary>What an analysis says to do, and what the numbers that were asked for come to.</summary>
internal static class ActionNotes
{
    public sealed record ReplaceByAge(ValueList<string> Only, bool IsCosted)
        : Note(
            "Replace by age, if a failure costs more than a planned replacement."
                + (Only.Count == 0 ? "" : $" That helps only with {Listed(Only.Select(one => Clipped(one)))}.")
                + (IsCosted ? "" : " --costs PLANNED,UNPLANNED finds the best age.")
        );

    public sealed record BurnIn(bool IsTimed)
        : Note(
            "Burn in or screen new units, and look for the cause of the early failures. Replacing by age would not "
                + "cure them."
                + (IsTimed ? "" : " --mission AGE finds how long a burn-in must be.")
        );

    public sealed record RunToFailure()
        : Note("Run to failure: a new unit is no better than an old one, so replacing by age gains nothing.");

    public sealed record TestLonger(bool IsTimed)
        : Note(
            "Test longer, or more units, before replacing by age."
                + (IsTimed ? "" : " --mission AGE gives the reliability that the data show already.")
        );

    public sealed record SortFailures()
        : Note("Examine the failed units, and record each one's cause or kind in a column.");

    public sealed record AttackMode(string Mode)
        : Note($"Work first on {Clipped(Mode)}, the mode that limits life most.");

    public sealed record GiveConditions(ValueList<string> Columns)
        : Note(
            "The lives here are at conditions that were tested. For life in use, add "
                + $"{string.Join(' ', Columns.Select(column => $"--given {Quoted(Clipped(column) + "=…")}"))}."
        );

    public sealed record AskForecast()
        : Note("--forecast AGE predicts the failures to come among those still running.");

    public sealed record Replace(string? Group, double Age, double Saving, string Unit, bool IsBeyond)
        : Note(
            For(Group)
                + (
                    double.IsInfinity(Age) || Saving < 0.005
                        ? "At those costs, replacing by age saves nothing: run to failure."
                    : IsBeyond
                        ? "At those costs the best age of replacement lies far beyond the data, and cannot be told "
                            + "from them."
                    : $"At those costs, replace at {Phrase(Rounded(Age, 3), Unit)}."
                        + (Saving < 1 ? $" By the fit that saves {Conclusions.Share(Saving)}." : "")
                )
        );

    public sealed record Burn(string? Group, double Age, double Lost, double Reliability, string Unit)
        : Note(
            For(Group)
                + (
                    double.IsNaN(Age)
                        ? "By the fit, no useful burn-in raises the reliability over the mission to "
                            + $"{Percent(Reliability)}."
                        : $"By the fit, a burn-in of {Phrase(Rounded(Age, 3), Unit)} loses {Conclusions.Share(Lost)} "
                            + $"of the units, and gives the rest a reliability of {Percent(Reliability)} over the "
                            + "mission."
                )
        );

    private static string For(string? group) => group is null ? "" : Clipped(group) + ": ";
}
