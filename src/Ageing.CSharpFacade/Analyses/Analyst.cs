using Ageing.Plans;
using Ageing.Plans.Statements;
using Ageing.Reports;
using Ageing.Samples;
using Ageing.Scripts;

namespace Ageing.Analyses;

/// <summary>Writes and runs the script of an analysis, and arranges what it gives as a report.</summary>
internal sealed class Analyst(ScriptOptions options, CancellationToken cancellation)
{
    private const int RankedInView = 8;

    private static readonly double[] Shares = [0.01, 0.05, 0.1, 0.2, 0.5, 0.9];

    private static readonly (Scalar Life, string Label)[] Headlines =
    [
        (Scalar.Quantile(0.1), "B10 life (10% failed)"),
        (Scalar.Quantile(0.5), "Median life"),
        (Scalar.Mean, "Mean life"),
    ];

    private static readonly (string Plot, string Title, string Introduction)[] Figures =
    [
        (
            "ai",
            "Ageing intensity",
            "Above 1 the units wear out, and below 1 they improve with age. A level line is a Weibull law."
        ),
        ("survival", "Survival", "The share still running at each age: the data as steps, and the model over them."),
        ("hazard", "Hazard", "The rate of failure among the units that have reached each age."),
        (
            "mrl",
            "Mean residual life",
            "The life that a unit can still expect at each age. It rests on ages beyond the data."
        ),
        (
            "probability",
            "Weibull probability plot",
            "On this paper the failures of a Weibull law lie along a straight line."
        ),
    ];

    private readonly Interpreter _interpreter = new(options) { Cancellation = cancellation };
    private readonly List<ResultTable> _tables = [];
    private readonly List<string> _script = [];

    private Session Session => _interpreter.Session;

    /// <exception cref="AgeingException">The data cannot be read. A later failure costs only its section.</exception>
    public Analysis Analyse(Statement load)
    {
        // A file's name may hold what a script cannot, such as a line end, so this statement is not parsed.
        var data = new Section("How the file was read", "", Run(load, load.ToString()));
        _interpreter.AssumeSample();
        Try("Ageing intensity", "", "estimate ai");
        Section all = Try(
            "Ranking of the models",
            "Lower AICc is better, and ΔAICc is the distance from the best. Within about 4, the data cannot choose.",
            "fit all"
        );
        Fit[] ranked = all.Content is null ? [] : [.. FitTables.Fits.RowsOf(all.Content).Select(row => row.Fit)];
        var advice = new Advice(Session.Sample, ranked, cancellation);
        Section[] fitted = advice.Chosen is { } chosen ? Fitted(chosen) : [];
        Section[] figures =
        [
            .. Figures.Select(figure => Try(figure.Title, figure.Introduction, "plot " + figure.Plot)),
        ];
        var report = new Report(
            Path.GetFileName(Session.Sample.Source),
            advice.Subtitle,
            advice.Finding,
            advice.Recommendation,
            KeyFigures(),
            advice.Caveats,
            [data, .. figures, Folded(all, ranked), .. fitted],
            string.Join('\n', _script) + "\n"
        );
        return new(report, new(options.Seed, _tables));
    }

    private KeyFigure[] KeyFigures()
    {
        ValueRow[] lives = [.. _tables.SelectMany(ValueTables.Bounded.RowsOf)];
        return
        [
            .. from headline in Headlines
            from life in lives
            where life.Quantity.Scalar == headline.Life
            select new KeyFigure(headline.Label, life.Estimate),
        ];
    }

    private static Section Folded(Section all, Fit[] ranked)
    {
        if (ranked is not [var leader, ..])
            return all;
        ResultTable leaders = ReportTables.Some([.. ranked.Take(RankedInView)], leader);
        return all with { Content = leaders, More = ReportTables.Some([.. ranked.Skip(RankedInView)], leader) };
    }

    private Section[] Fitted(Fit chosen)
    {
        Run($"fit {chosen.Family} interval calibrated");
        ResultTable lives = Run($"evaluate {string.Join(", ", Shares.Select(Scalar.Quantile))}, mean");
        return
        [
            new(
                "Parameters",
                $"{chosen.Family} has {chosen.Family.Formula}, where H = −log S and R = −log F. The bounds are at 95%.",
                ReportTables.Parameters(Session.Current!.Parts[0].Fit!)
            ),
            new(
                "B-lives",
                "B10 is the age by which 10% have failed, and B50 is the median. The bounds are at 95%.",
                ReportTables.Lives(lives)
            ),
        ];
    }

    private ResultTable Run(string text) => Run(_interpreter.Compile(text).Steps[0].Statement, text);

    // Gives the statement's first table.
    private ResultTable Run(Statement statement, string text)
    {
        var step = new Step(0, text.Length, _script.Count + 1, text, statement);
        Session.Run(step, new(options.Threads, Cancellation: cancellation));
        _script.Add(text);
        _tables.AddRange(Session.Tables);
        return Session.Tables[0];
    }

    private Section Try(string title, string introduction, string text)
    {
        try
        {
            return new(title, introduction, Run(text));
        }
        catch (Exception fault) when (Interpreter.Cause(fault) is { } cause)
        {
            _script.Add($"# {text}: {cause.ReplaceLineEndings(" ")}");
            return new(title, $"This cannot be computed: {cause}.", null);
        }
    }
}
