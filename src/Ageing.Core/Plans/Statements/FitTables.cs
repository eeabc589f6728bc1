using Ageing.Notes;
using Ageing.Results;
using Ageing.Testing;

namespace Ageing.Plans.Statements;

/// <summary>A fit, with its distances from the sample.</summary>
internal sealed record FitRow(Fit Fit, Distances Distances, double KsP, Lazy<NormalScores> Scores)
{
    public static FitRow Of(Fit fit)
    {
        Distances distances = fit.Model is null ? Distances.None : Distances.Between(fit.Sample, fit.Model);
        double ks = distances.Ks;
        double p = double.IsNaN(ks) ? ks : NullDistributions.KolmogorovSmirnov(ks, fit.Sample.Units);
        return new(
            fit,
            distances,
            p,
            new(() => fit.Model is null ? NormalScores.None : NormalScores.Of(fit.Sample, fit.Model))
        );
    }
}

/// <summary>The tables of fits and of their parameters.</summary>
internal static class FitTables
{
    private static readonly Layout<ParameterRow> Parameters = new("parameters")
    {
        { "family", row => row.Fit.Family.Name },
        { "method", row => row.Fit.Method },
        { "parameter", row => row.Parameter.Name },
        { "estimate", row => row.Parameter.Estimate },
        { "se", row => row.Parameter.StandardError },
        { "lower", row => row.Parameter.Lower },
        { "upper", row => row.Parameter.Upper },
    };

    public static Layout<FitRow> Fits { get; } = new("fits")
    {
        { "family", row => row.Fit.Family.Name },
        { "method", row => row.Fit.Method },
        { "status", row => row.Fit.Status },
        { "k", row => row.Fit.FreeParameters },
        { "loglik", row => row.Fit.HasEstimate ? row.Fit.LogLikelihood : row.Fit.Supremum },
        { "aic", row => row.Fit.Aic },
        { "aicc", row => row.Fit.Aicc },
        { "bic", row => row.Fit.Bic },
        { "ks", row => row.Distances.Ks },
        { "ks_p", row => row.KsP },
        { "ad", row => row.Distances.Ad },
        { "cvm", row => row.Distances.Cvm },
        { "hqic", row => row.Fit.Hqic },
        { "w_star", row => row.Scores.Value.WStar },
        { "a_star", row => row.Scores.Value.AStar },
    };

    private static readonly Layout<ParameterRow> Coefficients = new("parameters", Parameters)
    {
        { "p", row => row.Parameter.P },
    };

    /// <summary>The parameters of each group's fits. The ratios that they imply are said of its best.</summary>
    public static ResultTable ParametersOf(IReadOnlyList<(string? Group, IEnumerable<Fit> Fits, Fit Best)> groups) =>
        (groups[0].Best.Options.Regression is null ? Parameters : Coefficients).OfGroups([
            .. from one in groups
            let rows = one
                .Fits.SelectMany(fit => fit.Parameters, (fit, found) => new ParameterRow(fit, found))
                .ToArray()
            let ratios = one.Best.Remarks.OfType<RegressionNotes.Ratio>()
            select new TablePart<ParameterRow>(
                one.Group,
                rows,
                [
                    .. rows.Select(row => Gap(row.Parameter)),
                    .. ratios.Select(ratio =>
                        one.Fits.Count() == 1
                            ? (Note)ratio
                            : new FitNotes.OfSome([one.Best.Candidate.ToString()], false, ratio)
                    ),
                ]
            ),
        ]);

    private static Note? Gap(ParameterEstimate parameter) =>
        parameter switch
        {
            { Estimate: double.NaN } => new FitNotes.MissingEstimate(),
            { StandardError: double.NaN } => new FitNotes.MissingError(),
            { Upper: double.PositiveInfinity } or { Lower: 0 or double.NegativeInfinity } => new FitNotes.Unbounded(),
            _ => null,
        };

    private sealed record ParameterRow(Fit Fit, ParameterEstimate Parameter);
}
