using Ageing.Laws.Combinators;

namespace Ageing;

/// <summary>
/// Lifetime laws. Each method throws <see cref="ArgumentException"/> for a value that breaks its rule.
/// </summary>
public static class Models
{
    /// <inheritdoc cref="Families.Exponential"/>
    public static LifetimeModel Exponential(double rate) => Families.Exponential.Create(rate);

    /// <inheritdoc cref="Families.Weibull"/>
    public static LifetimeModel Weibull(double shape, double scale) => Families.Weibull.Create(shape, scale);

    /// <inheritdoc cref="Families.Weibull3"/>
    public static LifetimeModel Weibull3(double shape, double scale, double threshold) =>
        Families.Weibull3.Create(shape, scale, threshold);

    /// <inheritdoc cref="Families.Rayleigh"/>
    public static LifetimeModel Rayleigh(double sigma) => Families.Rayleigh.Create(sigma);

    /// <inheritdoc cref="Families.Gompertz"/>
    public static LifetimeModel Gompertz(double alpha, double gamma) => Families.Gompertz.Create(alpha, gamma);

    /// <inheritdoc cref="Families.Makeham"/>
    public static LifetimeModel Makeham(double alpha, double beta, double lambda) =>
        Families.Makeham.Create(alpha, beta, lambda);

    /// <inheritdoc cref="Families.ModifiedWeibull"/>
    public static LifetimeModel ModifiedWeibull(double gamma, double lambda, double delta) =>
        Families.ModifiedWeibull.Create(gamma, lambda, delta);

    /// <inheritdoc cref="Families.ExponentiatedExponential"/>
    public static LifetimeModel ExponentiatedExponential(double shape, double rate) =>
        Families.ExponentiatedExponential.Create(shape, rate);

    /// <inheritdoc cref="Families.ExponentiatedWeibull"/>
    public static LifetimeModel ExponentiatedWeibull(double shape, double scale, double power) =>
        Families.ExponentiatedWeibull.Create(shape, scale, power);

    /// <inheritdoc cref="Families.Gamma"/>
    public static LifetimeModel Gamma(double shape, double rate) => Families.Gamma.Create(shape, rate);

    /// <inheritdoc cref="Families.LogNormal"/>
    public static LifetimeModel LogNormal(double mu, double sigma) => Families.LogNormal.Create(mu, sigma);

    /// <inheritdoc cref="Families.GeneralizedGamma"/>
    public static LifetimeModel GeneralizedGamma(double mu, double sigma, double q) =>
        Families.GeneralizedGamma.Create(mu, sigma, q);

    /// <inheritdoc cref="Families.InverseGaussian"/>
    public static LifetimeModel InverseGaussian(double mean, double shape) =>
        Families.InverseGaussian.Create(mean, shape);

    /// <inheritdoc cref="Families.BirnbaumSaunders"/>
    public static LifetimeModel BirnbaumSaunders(double shape, double scale) =>
        Families.BirnbaumSaunders.Create(shape, scale);

    /// <inheritdoc cref="Families.Lindley"/>
    public static LifetimeModel Lindley(double theta) => Families.Lindley.Create(theta);

    /// <inheritdoc cref="Families.LogLogistic"/>
    public static LifetimeModel LogLogistic(double shape, double scale) => Families.LogLogistic.Create(shape, scale);

    /// <inheritdoc cref="Families.Lomax"/>
    public static LifetimeModel Lomax(double shape, double scale) => Families.Lomax.Create(shape, scale);

    /// <inheritdoc cref="Families.InverseLomax"/>
    public static LifetimeModel InverseLomax(double alpha, double beta) => Families.InverseLomax.Create(alpha, beta);

    /// <inheritdoc cref="Families.Burr"/>
    public static LifetimeModel Burr(double c, double k, double scale) => Families.Burr.Create(c, k, scale);

    /// <inheritdoc cref="Families.Dagum"/>
    public static LifetimeModel Dagum(double c, double k, double scale) => Families.Dagum.Create(c, k, scale);

    /// <inheritdoc cref="Families.GeneralizedPareto"/>
    public static LifetimeModel GeneralizedPareto(double alpha, double scale) =>
        Families.GeneralizedPareto.Create(alpha, scale);

    /// <inheritdoc cref="Families.InverseExponential"/>
    public static LifetimeModel InverseExponential(double theta) => Families.InverseExponential.Create(theta);

    /// <inheritdoc cref="Families.GeneralizedInverseExponential"/>
    public static LifetimeModel GeneralizedInverseExponential(double shape, double scale) =>
        Families.GeneralizedInverseExponential.Create(shape, scale);

    /// <inheritdoc cref="Families.InverseRayleigh"/>
    public static LifetimeModel InverseRayleigh(double theta) => Families.InverseRayleigh.Create(theta);

    /// <inheritdoc cref="Families.EWIRD"/>
    public static LifetimeModel EWIRD(double alpha, double theta) => Families.EWIRD.Create(alpha, theta);

    /// <inheritdoc cref="Families.InverseWeibull"/>
    public static LifetimeModel InverseWeibull(double shape, double scale) =>
        Families.InverseWeibull.Create(shape, scale);

    /// <inheritdoc cref="Families.InverseModifiedWeibull"/>
    public static LifetimeModel InverseModifiedWeibull(double gamma, double lambda, double delta) =>
        Families.InverseModifiedWeibull.Create(gamma, lambda, delta);

    /// <inheritdoc cref="Families.LomaxInverseExponential"/>
    public static LifetimeModel LomaxInverseExponential(double theta) => Families.LomaxInverseExponential.Create(theta);

    /// <summary>The law of 1/X.</summary>
    public static LifetimeModel Inverse(LifetimeModel model) => new InverseModel(model);

    /// <summary>The law of factor·X.</summary>
    public static LifetimeModel Scale(LifetimeModel model, double factor) => new ScaledModel(model, factor);

    /// <summary>The law whose life, hazard, odds or reversed hazard is a multiple of this one's.</summary>
    public static LifetimeModel Proportional(LifetimeModel model, Effect effect, double ratio) =>
        effect == Effect.Accelerated ? Scale(model, ratio) : new ProportionalModel(model, effect, ratio);

    /// <summary>Independent parts, of which the first to fail ends the system.</summary>
    public static LifetimeModel Series(params IEnumerable<LifetimeModel> parts) =>
        new SystemModel([.. parts], parallel: false);

    /// <summary>Independent parts, of which the last to fail ends the system.</summary>
    public static LifetimeModel Parallel(params IEnumerable<LifetimeModel> parts) =>
        new SystemModel([.. parts], parallel: true);

    /// <summary>The k-th smallest of n independent lifetimes.</summary>
    public static LifetimeModel Order(int k, int n, LifetimeModel model) => new OrderModel(k, n, model);

    /// <summary>A population of several kinds of unit, whose weights add up to 1.</summary>
    public static LifetimeModel Mixture(params IReadOnlyList<(double Weight, LifetimeModel Model)> parts) =>
        new MixtureModel([.. parts.Select(part => part.Weight)], [.. parts.Select(part => part.Model)]);

    /// <summary>A population of which only this share can ever fail.</summary>
    public static LifetimeModel Limited(double share, LifetimeModel model) => new LimitedModel(share, model);

    /// <summary>X₁ given alpha·X₁ > X₂, for two independent copies.</summary>
    public static LifetimeModel Weighted(LifetimeModel model, double alpha) => new WeightedModel(model, alpha);

    /// <summary>The life that remains at a given age.</summary>
    public static LifetimeModel Residual(LifetimeModel model, double age) => new ResidualModel(model, age);
}
