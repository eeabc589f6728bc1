namespace Ageing.Notes;

/// <summary>How advice asks for a figure that only the user knows.</summary>
internal enum Asking
{
    Answered,
    ByFlag,
    InWords,
}

/// <summary>What an analysis says to do, and what the numbers that were asked for come to.</summary>
internal static class ActionNotes
{
    public sealed record ReplaceByAge(ValueList<string> Only, Asking Costs)
        : Note(
            "Replace by age, if a failure costs more than a planned replacement."
                + (Only.Count == 0 ? "" : $" That helps only with {Listed(Only.Select(one => Clipped(one)))}.")
                + Ask(Costs, "--costs PLANNED,UNPLANNED finds", "Give both costs to find", "the best age")
        );

    public sealed record BurnIn(Asking Mission)
        : Note(
            "Burn in or screen new units, and look for the cause of the early failures. Replacing by age would not "
                + "cure them."
                + Ask(Mission, "--mission AGE finds", "Give a mission to find", "how long a burn-in must be")
        );

    public sealed record RunToFailure()
        : Note("Run to failure: a new unit is no better than an old one, so replacing by age gains nothing.");

    public sealed record TestLonger(Asking Mission)
        : Note(
            "Test longer, or more units, before replacing by age."
                + Ask(
                    Mission,
                    "--mission AGE gives",
                    "Give a mission to see",
                    "the reliability that the data show already"
                )
        );

    public sealed record SortFailures()
        : Note("Examine the failed units, and record each one's cause or kind in a column.");

    public sealed record AttackMode(string Mode)
        : Note($"Work first on {Clipped(Mode)}, the mode that limits life most.");

    public sealed record GiveConditions(ValueList<string> Columns, Asking How)
        : Note(
            "The lives here are at conditions that were tested. For life in use, "
                + (
                    How == Asking.ByFlag
                        ? $"add {string.Join(' ', Columns.Select(one => $"--given {Quoted(Clipped(one) + "=…")}"))}."
                        : $"give {Listed(Columns.Select(one => $"'{Clipped(one)}'"))} in use."
                )
        );

    public sealed record AskForecast(Asking How)
        : Note(
            Ask(
                    How,
                    "--forecast AGE predicts",
                    "Ask for a forecast to predict",
                    "the failures to come among those still running"
                )
                .TrimStart()
        );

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

    private static string Ask(Asking how, string byFlag, string inWords, string gain) =>
        how == Asking.Answered ? "" : $" {(how == Asking.ByFlag ? byFlag : inWords)} {gain}.";

    private static string For(string? group) => group is null ? "" : Clipped(group) + ": ";
}
