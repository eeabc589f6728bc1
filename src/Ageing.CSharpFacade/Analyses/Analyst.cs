using Ageing.Reports;

namespace Ageing;

/// <summary>Writes and runs the script of an analysis, and arranges what it gives as a report.</summary>
internal sealed class Analyst(ScriptOptions options, CancellationToken cancellation)
{
    private const int RankedInView = 8;

    private static readonly double[] Shares = [0.01, 0.05, 0.1, 0.2, 0.5, 0.9];

    private readonly Interpreter _interpreter = new(options) { Cancellation = cancellation };
    private readonly List<ResultTable> _tables = [];
    private readonly List<string> _script = [];

    private Session Session => _interpreter.Session;

    /// <exception cref="AgeingException">The data cannot be read. Any later failure costs only its own
    /// section.</exception>
    public Analysis Analyse(Statement load)
    {
        // A file's name may hold what a script cannot, such as a line end, so this statement is not parsed.
        ResultTable data = Run(load, load.ToString())[0];
        _interpreter.AssumeSample();
        Lifetimes sample = Session.Sample;
        Try("Ageing intensity", "", "estimate ai");
        Section ranking = Try(
            "Ranking of the models",
            "Lower AICc is better, and ΔAICc is the distance from the best. Within about 4, the data cannot choose.",
            "fit all"
        );
        var advice = new Advice(sample, Session.Ranking, cancellation);
        IReadOnlyList<Fit> ranked = Session.Ranking;

        List<Section> fitted = [];
        if (advice.Chosen is { } chosen)
        {
            Run($"fit {chosen.Family}");
            fitted.Add(
                new(
                    "Parameters",
                    $"{chosen.Family} has {chosen.Family.Formula}, where "
                        + "H = −log S and R = −log F. The bounds are at 95%.",
                    Pick(_tables[^1], "parameter estimate se lower upper"),
                    chosen.Notes
                )
            );
            string quantiles = string.Join(", ", Shares.Select(share => Scalar.Quantile(share)));
            fitted.Add(BLives(Run($"evaluate {quantiles}, mean")[0]));
        }

        Section[] figures =
        [
            Try(
                "Ageing intensity",
                "Above 1 the units wear out, and below 1 they improve with age. A level line is a Weibull law.",
                "plot ai"
            ),
            Try(
                "Survival",
                "The share still running at each age: the data as steps, and the model over them.",
                "plot survival"
            ),
            Try("Hazard", "The rate of failure among the units that have reached each age.", "plot hazard"),
            Try(
                "Mean residual life",
                "The life that a unit can still expect at each age. It rests on ages beyond the data.",
                "plot mrl"
            ),
            Try(
                "Weibull probability plot",
                "On this paper the failures of a Weibull law lie along a straight line.",
                "plot probability"
            ),
        ];
        var report = new Report(
            Path.GetFileName(sample.Source),
            advice.Subtitle,
            advice.Headline,
            advice.Finding,
            advice.Figures,
            advice.Caveats,
            [new("How the file was read", "", data, data.Notes), .. figures, Ranking(ranking, ranked), .. fitted],
            string.Join('\n', _script) + "\n"
        );
        return new(report, new(options.Seed, _tables));
    }

    private static ResultTable Pick(ResultTable table, string columns) =>
        new(
            table.Name,
            columns,
            [
                .. Enumerable
                    .Range(0, table.Rows.Count)
                    .Select(row => columns.Split(' ').Select(column => table[row, column]).ToArray()),
            ]
        );

    private static Section BLives(ResultTable values)
    {
        object?[][] rows =
        [
            .. values.Rows.Select(
                (row, i) =>
                    new[] { i < Shares.Length ? $"B{Rounded(100 * Shares[i])}" : "mean", row[2], row[3], row[4] }
            ),
        ];
        return new(
            "B-lives",
            "B10 is the age by which 10% have failed, and B50 is the median. The bounds are at 95%.",
            new("values", "life age lower upper", rows),
            values.Notes
        );
    }

    private static Section Ranking(Section whole, IReadOnlyList<Fit> fits)
    {
        ResultTable leaders = Table([.. fits.Take(RankedInView)]),
            others = Table([.. fits.Skip(RankedInView)]);
        return whole.Content is null ? whole : whole with { Content = leaders, Notes = leaders.Notes, More = others };

        ResultTable Table(Fit[] some) =>
            new(
                "fits",
                "family status parameters log-likelihood AICc ΔAICc BIC",
                Array.ConvertAll(some, Row),
                FitStatement
                    .Notes(some, named: true)
                    .Where(note => !note.Contains("interval bootstrap", StringComparison.Ordinal))
            );

        object?[] Row(Fit fit) =>
            [
                fit.Family,
                Spelling.Of(fit.Status).Replace('_', ' '),
                fit.FreeParameters,
                fit.LogLikelihood,
                fit.Aicc,
                fit.Aicc - fits[0].Aicc,
                fit.Bic,
            ];
    }

    private List<ResultTable> Run(string text) => Run(_interpreter.Compile(text).Steps[0].Statement, text);

    private List<ResultTable> Run(Statement statement, string text)
    {
        Session.Run(
            new(0, text.Length, _script.Count + 1, text, statement),
            new(options.Threads, Cancellation: cancellation)
        );
        _script.Add(text);
        _tables.AddRange(Session.Tables);
        return Session.Tables;
    }

    private Section Try(string title, string introduction, string text)
    {
        try
        {
            ResultTable table = Run(text)[0];
            return new(title, introduction, table, table.Notes);
        }
        catch (AgeingException fault)
        {
            _script.Add($"# {text}: {fault.Message}");
            return new(title, $"This cannot be computed: {fault.Message}.", null, []);
        }
    }
}
