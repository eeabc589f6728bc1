namespace Ageing.Notes;

/// <summary>What conditions multiply.</summary>
internal enum Measure
{
    Life,
    Hazard,
    Odds,
    ReversedHazard,
}

/// <summary>What is said of groups and of regressions.</summary>
internal static class RegressionNotes
{
    public sealed record LeftOut(ValueList<string> Columns, double Units, int Rows, ValueList<string> Lines)
        : Note(
            $"Left out {Counted(Units, "unit")} with no value of "
                + $"{Listed(Columns.Select(name => $"'{Clipped(name)}'"), "or")}: "
                + $"{string.Join(", ", Lines)}{(Rows > Lines.Count ? $" and {Grouped(Rows - Lines.Count)} more" : "")}."
        );

    /// <summary>A note that holds for some groups.</summary>
    public sealed record OfGroups(ValueList<string> Groups, Note Note)
        : Note($"{(Groups.Count == 1 ? "Group" : "Groups")} {Listed(Groups.Select(Clipped), most: 6)}: {Note}");

    public sealed record NotCelsius(string Column)
        : Note(
            $"The term arrhenius takes °C, and the heading '{Clipped(Column)}' suggests another scale. If so, convert "
                + "inside it, as in arrhenius(\"K\" - 273.15)."
        );

    public sealed record Repeats(ValueList<string> Terms)
        : Note(
            Terms is [var only]
                ? $"The term {Clipped(only)} is the same in every row, so the data cannot determine its coefficient."
                : $"The terms {Listed(Terms.Select(Clipped))} repeat each other, so the data cannot determine their "
                    + "coefficients. Leave one out."
        );

    public sealed record Undetermined(ValueList<string> Parameters)
        : Note($"The data cannot determine {Listed(Parameters.Select(Clipped))}: many values fit equally well.");

    public sealed record NoFailureAt(ValueList<string> Levels)
        : Note(
            $"No unit failed at {Listed(Levels, "or")}, so the fit only improves as the life there grows without "
                + "limit. "
                + "Join such a level to another, leave it out, or fit each level alone with 'per'."
        );

    public sealed record OriginMatters()
        : Note(
            "In this model the family holds only where every term is zero, so it matters where that is. It has a "
                + "best fit "
                + "if each term is measured from its mean, as in \"Year\" - 2020."
        );

    public sealed record BaselineOverflows(string Parameter)
        : Note(
            $"At all terms zero, {Parameter} is beyond the range of double-precision numbers. The coefficients and "
                + "whatever "
                + "is read off are not affected. To see it, measure a term from a usual value, as in \"Year\" - 2020."
        );

    /// <summary>An acceleration factor, or a ratio of hazards or of odds, between two values of one column.</summary>
    public sealed record Ratio(Measure Measure, string At, string Against, Estimate Value)
        : Note(
            $"{Capitalised(Name(Measure))}: the {Subject(Measure)} at {At} is {Rounded(Value.Value, 3)} times that at "
                + $"{Against}"
                + (
                    double.IsNaN(Value.Lower)
                        ? "."
                        : $" (bounds {Rounded(Value.Lower, 3)} to {Rounded(Value.Upper, 3)})."
                )
        );

    /// <summary>The same between given conditions and each set that was tested.</summary>
    public sealed record Factors(Measure Measure, string At, ValueList<NamedValue> Ratios)
        : Note(
            $"{Capitalised(Name(Measure))}s: the {Subject(Measure)} at {At} is "
                + $"{string.Join("; ", Ratios.Select(one => $"{Rounded(one.Value, 3)} times that at {one.Name}"))}."
        );

    public sealed record Extrapolated(string Column, double Value, double Least, double Most)
        : Note(
            $"{Clipped(Column)} = {Rounded(Value)} lies outside the range tested, {Rounded(Least)} to {Rounded(Most)}. "
                + "The bounds assume that the model still holds there, which the data cannot show."
        );

    public sealed record OthersHeld(string Conditions)
        : Note($"The lines are at {Conditions}, and each unit is moved there at its own percentile.");

    public sealed record NoDistances()
        : Note("The ks, ad and cvm statistics are for one law; 'plot residuals' checks a regression.");

    public sealed record NoEstimate() : Note("No fit gave an estimate, so there are no values.");

    public sealed record ModelNotDrawn(Reason Reason) : Note($"The model is not drawn: {Reason}.");

    public sealed record SomeGroups(int Shown, int All)
        : Note($"The figure shows the first {Shown} of {Grouped(All)} groups.");

    public sealed record Residuals()
        : Note(
            "A residual is the model's cumulative hazard at a unit's age. Under the right model they follow one "
                + "exponential law, whatever the conditions."
        );

    /// <summary>Each distinct note once. One that does not hold for every group names those that it concerns.</summary>
    public static IEnumerable<Note> ByGroup(IReadOnlyList<(string? Group, IEnumerable<Note?> Notes)> groups) =>
        from one in groups
        from note in one.Notes.OfType<Note>().Distinct()
        group one.Group by note into names
        select names.Count() == groups.Count || names.Contains(null)
            ? names.Key
            : new OfGroups([.. names.OfType<string>()], names.Key);

    private static string Name(Measure measure) =>
        measure switch
        {
            Measure.Life => "acceleration factor",
            Measure.Odds => "odds ratio",
            _ => Subject(measure) + " ratio",
        };

    private static string Subject(Measure measure) =>
        measure == Measure.Odds ? "odds of failure" : Spelling.Of(measure).Replace('_', ' ');
}
