using Ageing.Fitting;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Numerics.Special;
using Ageing.Samples;
using Ageing.Testing;

namespace Ageing.Findings;

/// <summary>A column on which life depends.</summary>
/// <param name="Column">Its name.</param>
/// <param name="Term">The form in which it enters a regression.</param>
/// <param name="Levels">
/// How many values it takes; more than <see cref="ColumnSearch.MostLevels"/> stands for many.
/// </param>
/// <param name="IsText">Whether it holds text.</param>
internal sealed record Influence(string Column, Predictor Term, int Levels, bool IsText)
{
    /// <summary>The p-value, for this column alone; NaN if the user named it.</summary>
    public double P { get; init; } = double.NaN;

    public bool IsFactor => IsText || Term == Predictor.Factor(Column);
}

/// <summary>
/// Looks among a sample's other columns for those on which life depends. They are added one at a time to accelerated
/// Weibull and lognormal models, each only if it passes a bar that rises with the number of columns (Bonferroni).
/// </summary>
internal sealed class ColumnSearch(Lifetimes sample, Effort effort)
{
    public const int MostLevels = 12;

    private const double Significance = 0.04;
    private const int MostChosen = 4;
    private const int FewestFailures = 5;

    // A column that lacks more than this share of its values is likely to be filled in only after a failure.
    private const double MostMissing = 0.1;

    // Columns whose ranks are correlated beyond this measure the same thing.
    private const double SameThing = 0.995;

    // A logarithm is the usual law of a stress, and gives way only to a loss that is lower by this.
    private const double ForLog = 1;

    // So many times the bar is what a difference in shape alone has to pass.
    private const double ForShape = 5;

    private static readonly Family[] Families = [Catalogue.Weibull, Catalogue.LogNormal];

    /// <summary>The columns that matter, the strongest first, from among those that are not ignored.</summary>
    public List<Influence> Find(params Column[] ignored)
    {
        List<string> open =
        [
            .. sample.Dataset.Others.Where(name => !ignored.Contains(sample.Dataset[name]) && IsUsable(name)),
        ];
        int tried = open.Count;
        List<Influence> chosen = [];
        while (open.Count > 0 && chosen.Count < MostChosen && sample.Events >= FewestFailures * (chosen.Count + 1))
        {
            Influence best = effort.Map(open, column => Tested(column, chosen)).MinBy(one => one.P)!;
            if (!(best.P < Significance / tried))
                break;

            // Of columns that measure the same thing, the first is likely to be the one that the rest were made from.
            List<string> alike = open.FindAll(column =>
                column == best.Column || AreAlike(sample.NumbersOf(column), sample.NumbersOf(best.Column))
            );
            Influence first = alike[0] == best.Column ? best : Tested(alike[0], chosen);
            chosen.Add(first.P < Significance / tried ? first : best);
            open.RemoveAll(alike.Contains);
        }
        return chosen;
    }

    /// <summary>A column in the form that suits it best.</summary>
    /// <exception cref="AgeingException">There is no such column.</exception>
    public Influence Named(string column, IReadOnlyList<Influence> others)
    {
        Column found = sample.Dataset[column];
        int levels = found.Numbers is null
            ? found.Factor.Levels.Count
            : sample.NumbersOf(column)!.Distinct().Take(MostLevels + 1).Count();
        var plain = new Influence(column, Predictor.Column(column), levels, found.Numbers is null);
        if (plain.IsText || levels < 2)
            return plain;
        double least = sample.NumbersOf(column)!.Where(double.IsFinite).Min();
        if (sample.Dataset.IsCelsius(found.Name) && least > -273)
            return plain with { Term = Predictor.Arrhenius(column) };
        Influence log = plain with { Term = Predictor.Log(column) };
        return least > 0 && !(Loss(sample, [.. others, plain]) < Loss(sample, [.. others, log]) - ForLog) ? log : plain;
    }

    private Influence Tested(string column, List<Influence> chosen)
    {
        // Both models must see the same rows.
        HashSet<int> gaps =
        [
            .. chosen.Select(one => one.Column).Append(column).SelectMany(name => sample.Dataset[name].Gaps()),
        ];
        Lifetimes rows =
            gaps.Count == 0
                ? sample
                : sample.Take([.. Enumerable.Range(0, sample.Count).Where(row => !gaps.Contains(sample.Rows[row]))]);
        double without = Loss(rows, chosen);
        Influence usual = Named(column, chosen);
        usual = usual with { P = P(usual, usual.IsText ? usual.Levels - 1 : 1) };
        if (
            usual.IsText
            && chosen.Count == 0
            && GroupTests.Run(TestKind.Shape, new Grouping([column]).Split(rows, []), effort.Cancellation).P
                is >= 0
                    and var shapes
        )
            return usual with { P = Math.Min(usual.P, ForShape * shapes) };
        if (usual.IsText || usual.Levels is < 3 or > MostLevels || usual.P < Significance / sample.Dataset.Others.Count)
            return usual;

        // Numbers may be only the names of batches, with no trend among them.
        Influence factor = usual with { Term = Predictor.Factor(column) };
        factor = factor with { P = ForShape * P(factor, usual.Levels - 1) };
        return factor.P < usual.P ? factor : usual;

        // With few failures the ratio runs high, by about the share of them that the parameters use up.
        double P(Influence added, int degrees)
        {
            double shrink = Math.Max(1 - (2.5 + chosen.Count + degrees / 2.0) / rows.Events, 0);
            double ratio = 2 * shrink * (without - Loss(rows, [.. chosen, added]));
            return ratio > 0 && double.IsFinite(ratio) ? IncompleteGamma.ChiSquareTail(ratio, degrees) : 1;
        }
    }

    // The least loss of either family. A level with no failure can be fitted perfectly, and so adds nothing.
    private double Loss(Lifetimes rows, List<Influence> terms)
    {
        foreach (Influence factor in terms.Where(term => term.IsFactor))
        {
            HashSet<int> kept =
            [
                .. new Grouping([factor.Column])
                    .Split(rows, [])
                    .Where(group => group.Sample.Events > 0)
                    .SelectMany(group => group.Sample.Rows),
            ];
            int[] all = rows.Rows;
            rows = rows.Take([.. Enumerable.Range(0, rows.Count).Where(row => kept.Contains(all[row]))]);
        }
        var options = new FitOptions
        {
            Regression = terms.Count == 0 ? null : Regression.On(terms.Select(one => one.Term)),
        };
        Effort alone = effort with { Threads = 1, Progress = null };
        return Families.Min(family =>
            new FitMaker(new(family), options, alone, Descent.ForReplicates(effort.Cancellation))
                .Make(rows)
                .Solution.Value
        );
    }

    // A column that was measured after the event, such as a second clock or a remark on the failure, explains nothing.
    private bool IsUsable(string name)
    {
        Column column = sample.Dataset[name];
        if (column.Gaps().Length > MostMissing * (column.Numbers?.Length ?? column.Factor.Codes.Length))
            return false;
        if (sample.NumbersOf(name) is { } numbers && numbers.Distinct().Skip(MostLevels).Any())
            return !AreAlike(numbers, sample.Times) && !Tells(numbers);
        return new Grouping([name]).SplitIfFew(sample, MostLevels) is { Count: > 1 } groups
            && 2 * groups.Count <= sample.Units
            && groups.Exists(group =>
                group.Sample is { Events: > 0, Suspensions: > 0 } || sample.Suspensions == 0 || IsStopped(groups)
            );
    }

    // Levels that each hold only failures or only suspensions are a second status, unless the test stopped at one age.
    private bool IsStopped(List<Group> groups) =>
        groups.Count(group => group.Sample.Events > 0) > 1
        && sample.Where(row => row.Kind == ObservationKind.Right).All(row => row.Time == sample.Latest);

    // One value, such as a repair cost of 0, that every suspension has and no failure.
    private bool Tells(double[] numbers)
    {
        ILookup<bool, double> running = Enumerable
            .Range(0, sample.Count)
            .ToLookup(row => sample.KindAt(row) == ObservationKind.Right, row => numbers[row]);
        return running[true].Count() > 1
            && running[true].Distinct().ToArray() is [var only]
            && !running[false].Contains(only);
    }

    private static bool AreAlike(double[]? one, double[]? other) =>
        one is not null
        && other is not null
        && Abs(MathNet.Numerics.Statistics.Correlation.Spearman(one, other)) > SameThing;
}
