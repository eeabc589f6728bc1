using Ageing.Fitting;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Laws.Combinators;
using Ageing.Samples;

namespace Ageing.Findings;

/// <summary>A limited or mixed family that explains a sample better than any usual single one.</summary>
/// <param name="Family">The family.</param>
/// <param name="Ratio">Twice its gain in log-likelihood over the best of those.</param>
internal sealed record Population(Family Family, double Ratio);

/// <summary>Looks for a share that never fails, and for two populations or causes.</summary>
internal static class PopulationSearch
{
    // The ratios to pass. They are above the 5% points, since three searches share a rate of false claims of 10%.
    private const double ForLimit = 5;
    private const double ForParts = 13;

    // What a third parameter of a single family is charged, as a ratio.
    private const double ForThird = 6;

    private const int FewestForLimit = 5;
    private const int FewestForParts = 15;

    // Failures that were rounded to fewer ages than this are lumpy enough to pass for two parts.
    private const int FewestAgesForParts = 9;

    // So many rows of each kind stand for a larger sample.
    private const int MostRows = 600;

    /// <summary>Null if one population will do.</summary>
    public static Population? Find(Lifetimes whole, Effort effort)
    {
        if (whole.Events < FewestForLimit)
            return null;
        Lifetimes sample = Resampling.Thinned(whole, MostRows);
        double single = Best(
            Catalogue.Weibull,
            Catalogue.LogNormal,
            Catalogue.Gamma,
            Catalogue.LogLogistic
        )?.Solution.Value
            ?? double.NaN;
        Fit? limited =
            sample.Suspensions > 0
                ? Best(new LimitedFamily(Catalogue.Weibull), new LimitedFamily(Catalogue.LogNormal))
                : null;
        double limitRatio = Ratio(limited, single);
        Population? limit = limitRatio > ForLimit ? new(Preferred(limited!), limitRatio) : null;
        if (sample.Events < FewestForParts || sample.Marks.Times.Length < FewestAgesForParts)
            return limit;

        Family[] twins = [Catalogue.Weibull, Catalogue.Weibull];
        Fit? parts = Best(new CombinedFamily(Combinator.Series, twins), new CombinedFamily(Combinator.Mixture, twins));
        if (!(Ratio(parts, single) > ForParts))
            return limit;
        var mixed = new Population(parts!.Family, Ratio(parts, single));
        if (limit is not null)
        {
            // A second part that never wears out is only the units that do not fail.
            bool wearsOut =
                parts.Model!.Shown[^1].Law.AgeingIntensity(sample.Latest) > 1.5
                && parts.Model.Shown[^1].Law.Cdf(sample.Latest) < 0.99;
            return wearsOut && Ratio(parts, limited!.Solution.Value) > ForParts ? mixed : limit;
        }
        double flexible = Best(
            Catalogue.GeneralizedGamma,
            Catalogue.Weibull3,
            Catalogue.Gompertz,
            Catalogue.Burr
        )?.Solution.Value
            ?? single;
        return Ratio(parts, flexible) > ForThird ? mixed : null;

        // A series is the plainer story, and a mixture's further parameter has to earn its place.
        Fit? Best(params Family[] families) =>
            effort
                .Map(families, Fitted)
                .Where(fit => fit.Status == FitStatus.Ok)
                .MinBy(fit => fit.Solution.Value + fit.FreeParameters);

        Fit Fitted(Family family) =>
            new FitMaker(
                new(family),
                new(),
                effort with
                {
                    Threads = 1,
                    Progress = null,
                },
                Descent.ForReplicates(effort.Cancellation)
            ).Make(sample);

        // The Weibull is the field's default, and gives way only to a clearly better fit.
        Family Preferred(Fit best) =>
            Fitted(new LimitedFamily(Catalogue.Weibull)) is { Status: FitStatus.Ok } usual
            && Ratio(best, usual.Solution.Value) < 4
                ? usual.Family
                : best.Family;
    }

    private static double Ratio(Fit? fit, double rival) => fit is null ? 0 : 2 * (rival - fit.Solution.Value);
}
