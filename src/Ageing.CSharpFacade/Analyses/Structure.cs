using Ageing.Findings;
using Ageing.Samples;
using Ageing.Testing;

namespace Ageing.Analyses;

/// <summary>What a sample holds beyond one population, as the user has said or as a search finds.</summary>
/// <param name="Terms">The columns of a regression.</param>
/// <param name="Per">The column whose levels are fitted alone.</param>
/// <param name="ByMode">Whether named modes are fitted alone.</param>
/// <param name="Population">A limited or mixed family.</param>
internal sealed record Structure(List<Influence> Terms, Influence? Per, bool ByMode, Population? Population)
{
    // The searches look at a part of a larger sample, with about so many failures. It shows all that matters.
    // An interval costs about three times as much as a time.
    private const int SearchedFailures = 3000;
    private const int SearchedIntervals = 1000;

    private const double ShapesDiffer = 0.05;

    public IEnumerable<Influence> Columns => Per is null ? Terms : Terms.Prepend(Per);

    /// <summary>Whether the file names several modes, be they fitted alone or not.</summary>
    public bool HasModes { get; private init; }

    public bool IsPlain => !Columns.Any() && !ByMode && Population is null;

    /// <summary>The clauses of its fit.</summary>
    public string Clauses => ClausesWith(Terms.Select(one => one.Term));

    /// <exception cref="AgeingException">The request names a column that there is not.</exception>
    public static Structure Of(Lifetimes whole, AnalysisRequest request, Effort effort)
    {
        int searched = whole.HasIntervals ? SearchedIntervals : SearchedFailures;
        int stride = whole.IsRepairLog ? 1 : (int)Math.Max(Math.Min(whole.Events, whole.Count) / searched, 1);
        Lifetimes sample =
            stride == 1
                ? whole
                : whole.Take([
                    .. whole
                        .InDatasetOrder.Where((_, i) => (uint)i * 2654435761u / (uint.MaxValue / stride) == 0)
                        .Order(),
                ]);
        var search = new ColumnSearch(sample, effort);
        Influence? per = request.Per is null ? null : search.Named(request.Per, []);
        Column[] ignored = [.. request.Ignore.Select(name => sample.Dataset[name])];
        bool searches = per is null && request.On.Count == 0 && !whole.IsRepairLog;
        List<Influence> terms = searches ? search.Find(ignored) : [];
        foreach (string term in request.On)
            terms.Add(Parsed(term, search, terms));

        // A column that is given belongs in the model, and a number that was not tested needs a trend.
        foreach (
            (string column, _) in request.Given.Where(given =>
                per is null || whole.Dataset[given.Column] != whole.Dataset[per.Column]
            )
        )
        {
            terms.RemoveAll(term =>
                Dataset.AreAlike(term.Column, column) && term is { IsFactor: true, IsText: false, P: >= 0 }
            );
            if (!terms.Exists(term => Dataset.AreAlike(term.Column, column)))
                terms.Add(search.Named(column, terms));
        }

        bool hasModes = NamesModes(whole);
        bool byMode = per is null && hasModes;
        if (per is null && terms.Find(term => term.IsFactor && !double.IsNaN(term.P) && StandsAlone(term)) is { } apart)
            (per, byMode) = (apart, false);
        terms.RemoveAll(term => term == per);
        bool isOne = terms.Count == 0 && per is null && !byMode && !whole.IsRepairLog;
        return new(terms, per, byMode, isOne ? PopulationSearch.Find(sample, effort) : null) { HasModes = hasModes };

        // A level with no failure, at all or by one of the modes, has no coefficient in a regression.
        bool StandsAlone(Influence factor)
        {
            List<Group> groups = new Grouping([factor.Column]).Split(sample, []);
            if (groups.Exists(group => group.Sample.Events == 0))
                return true;
            if (!byMode)
                return terms.Count == 1 && GroupTests.Run(TestKind.Shape, groups, effort.Cancellation).P < ShapesDiffer;
            int modes = Modes.Of(sample).Values.Length;
            return groups.Exists(group => Modes.Of(group.Sample).Values.Length < modes);
        }
    }

    private static bool NamesModes(Lifetimes sample)
    {
        try
        {
            return sample.Dataset.Modes is not null
                && Modes.Of(sample).Values.Length is > 1 and <= 2 * ColumnSearch.MostLevels;
        }
        catch (AgeingException)
        {
            return false;
        }
    }

    public string ClausesWith(IEnumerable<Predictor> terms) =>
        Phrase(Regression.On(terms).ToString(), ByMode ? "per mode" : Per is null ? null : "per " + Quoted(Per.Column));

    private static Influence Parsed(string term, ColumnSearch search, List<Influence> others)
    {
        (string Name, Func<string, Predictor> Make)[] forms =
        [
            ("log(", Predictor.Log),
            ("arrhenius(", Predictor.Arrhenius),
            ("factor(", Predictor.Factor),
        ];
        foreach ((string name, Func<string, Predictor> make) in forms)
        {
            if (
                term.StartsWith(name, StringComparison.OrdinalIgnoreCase)
                && term.EndsWith(')')
                && term[name.Length..^1].Trim('"') is var column
            )
                return search.Named(column, others) with { Term = make(column) };
        }
        return search.Named(term, others);
    }
}
