using Ageing.Notes;
using Ageing.Results;
using Ageing.Testing;

namespace Ageing.Plans.Statements;

/// <summary>A fit, with its distances from the sample.</summary>
internal sealed record FitRow(Fit Fit, Distances Distances, double KsP)
{
    public static FitRow Of(Fit fit)
    {
        Distances distances = fit.Model is null ? Distances.None : Distances.Between(fit.Sample, fit.Model);
        double ks = distances.Ks;
        return new(fit, distances, double.IsNaN(ks) ? ks : NullDistributions.KolmogorovSmirnov(ks, fit.Sample.Units));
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
        { "loglik", row => row.Fit.LogLikelihood },
        { "aic", row => row.Fit.Aic },
        { "aicc", row => row.Fit.Aicc },
        { "bic", row => row.Fit.Bic },
        { "ks", row => row.Distances.Ks },
        { "ks_p", row => row.KsP },
        { "ad", row => row.Distances.Ad },
        { "cvm", row => row.Distances.Cvm },
    };

    public static ResultTable ParametersOf(IEnumerable<Fit> fits)
    {
        ParameterRow[] rows = [.. fits.SelectMany(fit => fit.Parameters, (fit, one) => new ParameterRow(fit, one))];
        return Parameters.Of(rows, rows.Select(row => Gap(row.Parameter)));
    }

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
