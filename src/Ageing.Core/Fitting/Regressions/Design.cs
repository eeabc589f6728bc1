using Ageing.Notes;
using Ageing.Numerics.Ordering;
using Ageing.Samples;

namespace Ageing.Fitting.Regressions;

/// <summary>
/// A regression's terms as numbers, for the rows of one sample that have them all. Any family can use it.
/// </summary>
/// <param name="Regression">The terms as they were written.</param>
/// <param name="Sample">The rows.</param>
/// <param name="Regressors">One for each coefficient, in the order written.</param>
/// <param name="Repeats">The regressors that add nothing to those before them.</param>
/// <param name="Notes">What was left out.</param>
internal sealed record Design(
    Regression Regression,
    Lifetimes Sample,
    Regressor[] Regressors,
    Repeat[] Repeats,
    IReadOnlyList<Note> Notes
)
{
    /// <summary>The columns, each once and as it was first written.</summary>
    public required IReadOnlyList<string> Columns { get; init; }

    /// <summary>Those that are factors, with their levels.</summary>
    public required IReadOnlyList<Levels> Factors { get; init; }

    /// <summary>The sample as the terms of a likelihood.</summary>
    public required RegressionRows Rows { get; init; }

    /// <exception cref="AgeingException">A column is unknown or unfit, or there are too many coefficients.</exception>
    public static Design Of(Regression regression, Lifetimes sample, Effort effort) =>
        new DesignBuilder(regression, sample, effort).Build();

    /// <summary>The levels of a column; null unless it is a factor.</summary>
    public Levels? LevelsOf(string column) => Factors.FirstOrDefault(levels => levels.Values[0].Concerns(column));

    /// <summary>The least and the greatest value that was tested of a column of numbers.</summary>
    public (double Least, double Most) RangeOf(string column) =>
        Sample.Dataset[column] is var whole && whole.Numbers!.Length == Sample.Count
            ? whole.Range
            : Extremes.Of(Sample.NumbersOf(column));

    /// <summary>A column's value in a row of the dataset.</summary>
    public Condition At(string column, int row) =>
        LevelsOf(column) is { } levels
            ? levels.Values[levels.Codes[row]]
            : new(column, Sample.Dataset[column].Numbers![row]);

    /// <summary>A column's commonest level, or its median.</summary>
    public Condition Middle(string column)
    {
        if (LevelsOf(column) is { } levels)
            return levels.Values[Sample.Rows.CountBy(row => levels.Codes[row]).MaxBy(level => level.Value).Key];
        return new(column, Sample.NumbersOf(column)!.Order().ElementAt(Sample.Count / 2));
    }

    /// <summary>The sets of conditions that were tested; null if there are more than so many.</summary>
    public List<Group>? Tested(int most)
    {
        // A continuous column shows itself in its first rows, before anything has been made of the rest.
        bool isContinuous = Columns.Any(column =>
            Sample.Dataset[column].Numbers is { } numbers
            && Sample.Rows.Select(row => numbers[row]).Distinct().Skip(most).Any()
        );
        return isContinuous ? null : new Grouping([.. Columns]).SplitIfFew(Sample, most);
    }
}
