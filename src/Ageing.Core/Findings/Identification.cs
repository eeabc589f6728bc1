using Ageing.Fitting;
using Ageing.Laws;
using Ageing.Laws.Families;
using Ageing.Laws.Parameters;

namespace Ageing.Findings;

/// <summary>Names a family from the shape of an ageing intensity.</summary>
internal static class Identification
{
    /// <summary>Fits the family of every shape by maximum likelihood, and ranks them by BIC.</summary>
    public static List<IdentifiedShape> All(Lifetimes sample, Effort effort)
    {
        Family[] families =
        [
            Catalogue.Weibull,
            Catalogue.LogLogistic,
            Catalogue.InverseWeibull,
            Catalogue.ExponentiatedExponential,
            Catalogue.ModifiedWeibull,
            Catalogue.InverseModifiedWeibull,
            Catalogue.Burr,
            Catalogue.Dagum,
        ];
        IEnumerable<Candidate> candidates = families.Select(family => new Candidate(family));
        List<Fit> fits = Ranking.Of(sample, candidates, [FitMethod.Mle], new(), default, effort);
        return [.. fits.OrderBy(fit => fit.Model is null ? double.MaxValue : Math.Round(fit.Bic, 7)).Select(Describe)];
    }

    /// <summary>
    /// The family that a shape implies, with the parameters that the shape fixes; null if it implies none.
    /// </summary>
    public static Candidate? Implied(TimeFunction function, IntensityShape shape, double intercept, double slope)
    {
        const double Free = double.NaN;
        bool reversed = function.IsReversed;
        if (!function.IsIntensity || function.Reference is not null)
            return null;
        return (shape, function.Alpha) switch
        {
            (IntensityShape.Constant, 0) => new(
                reversed ? Catalogue.InverseWeibull : Catalogue.Weibull,
                [intercept, Free]
            ),
            (IntensityShape.Constant, -1) => new(Catalogue.LogLogistic, [intercept, Free]),
            (IntensityShape.Constant, < 0 and var alpha) =>
                new(reversed ? Catalogue.Dagum : Catalogue.Burr, [intercept, -1 / alpha, Free]),
            (IntensityShape.Linear, 0) =>
                new(reversed ? Catalogue.InverseModifiedWeibull : Catalogue.ModifiedWeibull, [intercept, Free, slope]),
            (IntensityShape.Proportional, > 0 and var alpha) when reversed =>
                new(Catalogue.ExponentiatedExponential, [1 / alpha, slope]),
            _ => null,
        };
    }

    public static string? Objection(TimeFunction function, IntensityShape shape) =>
        Implied(function, shape, 1, 1) is null
            ? $"no family is known to have {function} {Spelling.Of(shape)}; "
                + "there is one for ai or rai constant (with α ≤ 0) "
                + "or linear (with α = 0), and for rai proportional (with α > 0)"
            : null;

    private static IdentifiedShape Describe(Fit fit)
    {
        double first = fit.Parameters[0].Estimate,
            second = fit.Parameters[1].Estimate,
            last = fit.Parameters[^1].Estimate;
        (TimeFunction forward, TimeFunction reversed) = (
            TimeFunction.AgeingIntensity,
            TimeFunction.ReversedAgeingIntensity
        );
        return fit.Family switch
        {
            Weibull => new(forward, IntensityShape.Constant, first, 0, fit),
            InverseWeibull => new(reversed, IntensityShape.Constant, first, 0, fit),
            LogLogistic => new(forward.Generalized(-1), IntensityShape.Constant, first, 0, fit),
            ModifiedWeibull => new(forward, IntensityShape.Linear, first, last, fit),
            InverseModifiedWeibull => new(reversed, IntensityShape.Linear, first, last, fit),
            Burr => new(OfOrder(forward, -1 / second), IntensityShape.Constant, first, 0, fit),
            Dagum => new(OfOrder(reversed, -1 / second), IntensityShape.Constant, first, 0, fit),
            _ => new(OfOrder(reversed, 1 / first), IntensityShape.Proportional, 0, second, fit),
        };

        static TimeFunction OfOrder(TimeFunction function, double alpha) => new(function.Kind, ToDigits(alpha, 4));
    }
}
