using Ageing.Fitting;
using Ageing.Notes;
using Ageing.Plans.Statements;
using Ageing.Results;

namespace Ageing.Analyses;

/// <summary>The tables of a report, which show less than a script's and in an engineer's words.</summary>
internal static class ReportTables
{
    private static readonly Layout<ParameterEstimate> ParameterLayout = new("parameters")
    {
        { "parameter", row => row.Name },
        { "estimate", row => row.Estimate },
        { "se", row => row.StandardError },
        { "lower", row => row.Lower },
        { "upper", row => row.Upper },
    };

    private static readonly Layout<ValueRow> LifeLayout = new("values")
    {
        { "life", row => row.Quantity.Scalar is { Arguments: [var share] } ? $"B{Rounded(100 * share)}" : "mean" },
        { "age", row => row.Estimate.Value },
        { "lower", row => row.Estimate.Lower },
        { "upper", row => row.Estimate.Upper },
    };

    private static readonly Layout<Ranked> RankingLayout = new("fits")
    {
        { "family", row => row.Fit.Family.Name },
        { "status", row => Spelling.Of(row.Fit.Status).Replace('_', ' ') },
        { "parameters", row => row.Fit.FreeParameters },
        { "log-likelihood", row => row.Fit.LogLikelihood },
        { "AICc", row => row.Fit.Aicc },
        { "ΔAICc", row => row.Fit.Aicc - row.Leader.Aicc },
        { "BIC", row => row.Fit.Bic },
    };

    public static ResultTable Parameters(Fit fit) => ParameterLayout.Of(fit.Parameters, fit.Remarks);

    public static ResultTable Lives(ResultTable values) =>
        LifeLayout.Of(ValueTables.Bounded.RowsOf(values), values.Remarks);

    /// <summary>Part of a ranking. It shows no bounds, so the notes on them are left out.</summary>
    public static ResultTable Some(Fit[] fits, Fit leader) =>
        RankingLayout.Of(
            [.. fits.Select(fit => new Ranked(fit, leader))],
            Ranking.Notes(fits, named: true).Where(note => note is not FitNotes.OfSome { Note: FitNotes.OnBounds })
        );

    private sealed record Ranked(Fit Fit, Fit Leader);
}
