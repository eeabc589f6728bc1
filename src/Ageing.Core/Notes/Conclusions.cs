using Ageing.Samples;

namespace Ageing.Notes;

/// <summary>The findings of an analysis, named as its table spells them.</summary>
internal enum FindingCode
{
    WearOut,
    InfantMortality,
    Random,
    Changing,
    Undecided,
    NoFailures,
    Groups,
    Stress,
    Modes,
    Limited,
    Mixed,
    Repairs,
    Unused,
}

/// <summary>One row of the table of findings. The report's headline and its advice are made from these alone.</summary>
internal sealed record Conclusion(FindingCode Kind, string? Column, string Headline, string Text) : Note(Text);

/// <summary>A Weibull shape with its bounds, and whose it is, if it is not every unit's.</summary>
internal sealed record WeibullShape(string? Of, Estimate Beta, FindingCode Kind);

/// <summary>The words of each finding.</summary>
internal static class Conclusions
{
    public static Conclusion Stress(string column, double p) =>
        new(
            FindingCode.Stress,
            column,
            $"life depends on {Clipped(column)}",
            $"Life depends on '{Clipped(column)}'{Evidence(p)}, so one figure for all the units would mislead."
        );

    public static Conclusion Groups(string column, double p) =>
        new(
            FindingCode.Groups,
            column,
            $"life differs by {Clipped(column)}",
            $"Life differs among the levels of '{Clipped(column)}'{Evidence(p)}, so each has its own figures."
        );

    public static Conclusion Modes(string column, IReadOnlyList<NamedValue> failures, bool areApart) =>
        new(
            FindingCode.Modes,
            column,
            $"{failures.Count} modes of failure",
            "The units fail by "
                + $"{Listed(failures.Select(mode => $"{Clipped(mode.Name)} ({Counted(mode.Value, "failure")})"))}. "
                + (
                    areApart
                        ? "Each mode is fitted alone, and a unit ends at the first."
                        : "They are taken together here."
                )
        );

    public static Conclusion Limited(Estimate share) =>
        new(
            FindingCode.Limited,
            null,
            "a weak share fails, and the rest do not",
            $"The failures die away while many units run on. By the fit, {Share(share.Value)} of the units are weak "
                + $"({Share(share.Lower)} to {Share(share.Upper)}), and the rest show no sign of failing."
        );

    public static Conclusion Mixed(double? firstShare) =>
        firstShare is { } share
            ? new(
                FindingCode.Mixed,
                null,
                "two populations",
                $"No usual single law fits, and two kinds of unit do. By the fit, {Share(share)} are of the "
                    + "shorter-lived kind. The file does not say what sets them apart."
            )
            : new(
                FindingCode.Mixed,
                null,
                "two causes of failure",
                "No usual single law fits, and two causes that act on every unit do. The file does not name them."
            );

    public static Conclusion Repairs(string column, int machines) =>
        new(
            FindingCode.Repairs,
            column,
            "a log of repairs",
            $"The file is a log of the repairs of {Counted(machines, "machine")}, each taken to leave it as old as it "
                + "was."
        );

    public static Conclusion Unused(string? column, Note warning) => new(FindingCode.Unused, column, "", warning.Words);

    public static Conclusion NoFailures() =>
        new(
            FindingCode.NoFailures,
            null,
            "no failures",
            "No unit failed, so the data cannot show how the units age. They give only a lower bound on life."
        );

    public static Conclusion TooFew() =>
        new(
            FindingCode.Undecided,
            null,
            Name(FindingCode.Undecided, false),
            "The failures are too few, or too alike, to show how the units age."
        );

    public static Conclusion Changing(Finding.Changing course, FindingCode kind) =>
        new(kind, null, char.ToLowerInvariant(course.Headline[0]) + course.Headline[1..], course.Words);

    public static Conclusion OfWeak(Estimate? beta) =>
        new(
            FindingCode.InfantMortality,
            null,
            "infant mortality",
            "This is infant mortality: a unit that has outlived the weak ones is better than a new one."
                + (beta is { } shape ? $" Among the weak, the Weibull shape β is {Bounded(shape)}." : "")
        );

    /// <summary>How the units age, from one Weibull shape or from one for each group, mode or part.</summary>
    public static Conclusion Ageing(
        FindingCode kind,
        IReadOnlyList<WeibullShape> shapes,
        bool isLog,
        bool isAdjusted
    ) =>
        new(
            kind,
            null,
            kind == FindingCode.Changing
                ? Listed(
                    shapes
                        .Select(shape => shape.Kind)
                        .Where(one => one != FindingCode.Undecided)
                        .Distinct()
                        .Order()
                        .Reverse()
                        .Select(one => Name(one, isLog))
                )
                : Name(kind, isLog),
            shapes is [{ Of: null } only]
                ? $"{(isAdjusted ? "With that allowed for, the" : "The")} Weibull shape β, which is the ageing "
                    + $"intensity, is {Bounded(only.Beta)}: {Meaning(only.Kind, isLog)}."
                : "The Weibull shape β, which is the ageing intensity, is "
                    + string.Join("; ", shapes.Take(8).Select(one => OfPart(one, isLog)))
                    + "."
        );

    public static string Share(double share) => Rounded(100 * share, share > 0.99 ? 5 : 3) + "%";

    private static string OfPart(WeibullShape part, bool isLog) =>
        $"{Bounded(part.Beta)} for {Clipped(part.Of!)}: {Name(part.Kind, isLog)}";

    private static string Evidence(double p) => double.IsNaN(p) ? ", as was asked" : $" ({PopulationNotes.Chance(p)})";

    private static string Bounded(Estimate beta) =>
        Rounded(beta.Value, 3)
        + (
            beta is { Lower: > 1e-3, Upper: < 1e3 }
                ? $" (95% bounds {Rounded(beta.Lower, 3)} to {Rounded(beta.Upper, 3)})"
                : " (with no useful bounds)"
        );

    private static string Name(FindingCode kind, bool isLog) =>
        kind switch
        {
            FindingCode.WearOut => isLog ? "repairs that come faster with age" : "wear-out",
            FindingCode.InfantMortality => isLog ? "repairs that slow with age" : "infant mortality",
            FindingCode.Random => isLog ? "a steady rate of repairs" : "random failure",
            _ => "no clear sign of ageing",
        };

    private static string Meaning(FindingCode kind, bool isLog) =>
        kind switch
        {
            FindingCode.WearOut => isLog ? "the machines are getting worse" : "the units wear out",
            FindingCode.InfantMortality => isLog
                ? "the machines are getting better"
                : "a unit that has survived is better than a new one",
            FindingCode.Random => "age makes little or no difference",
            _ => "the bounds hold 1, and are too wide to say whether the units wear out",
        };
}
