using Ageing.Laws.Families;

namespace Ageing.Laws;

/// <summary>
/// The built-in families. The checker, the listing, the manual and the conformance tests all read this.
/// </summary>
internal static class Catalogue
{
    private static readonly List<Family> Entries = [];

    public static readonly Family Exponential = Add(new Exponential());
    public static readonly Family Weibull = Add(new Weibull());
    public static readonly Family Weibull3 = Add(new Weibull3());
    public static readonly Family Rayleigh = Add(new Rayleigh());
    public static readonly Family Gompertz = Add(new Gompertz());
    public static readonly Family Makeham = Add(new Makeham());
    public static readonly Family ModifiedWeibull = Add(new ModifiedWeibull());
    public static readonly Family ExponentiatedExponential = Add(new ExponentiatedExponential());
    public static readonly Family ExponentiatedWeibull = Add(new ExponentiatedWeibull());
    public static readonly Family Gamma = Add(new Gamma());
    public static readonly Family LogNormal = Add(new LogNormal());
    public static readonly Family GeneralizedGamma = Add(new GeneralizedGamma());
    public static readonly Family InverseGaussian = Add(new InverseGaussian());
    public static readonly Family BirnbaumSaunders = Add(new BirnbaumSaunders());
    public static readonly Family Lindley = Add(new Lindley());
    public static readonly Family LogLogistic = Add(new LogLogistic());
    public static readonly Family Lomax = Add(new Lomax());
    public static readonly Family InverseLomax = Add(new InverseLomax());
    public static readonly Family Burr = Add(new Burr());
    public static readonly Family Dagum = Add(new Dagum());
    public static readonly Family GeneralizedPareto = Add(new GeneralizedPareto());
    public static readonly Family InverseExponential = Add(new InverseExponential());
    public static readonly Family GeneralizedInverseExponential = Add(new GeneralizedInverseExponential());
    public static readonly Family InverseRayleigh = Add(new InverseRayleigh());
    public static readonly Family Ewird = Add(new Ewird());
    public static readonly Family InverseWeibull = Add(new InverseWeibull());
    public static readonly Family InverseModifiedWeibull = Add(new InverseModifiedWeibull());
    public static readonly Family LomaxInverseExponential = Add(new LomaxInverseExponential());

    public static IReadOnlyList<Family> All { get; } = Entries.AsReadOnly();

    /// <summary>The family with this name or alias, in any case.</summary>
    public static Family? Find(string name) =>
        Entries.Find(family =>
            name.Equals(family.Name, StringComparison.OrdinalIgnoreCase)
            || name.Equals(family.Alias, StringComparison.OrdinalIgnoreCase)
        );

    private static Family Add(Family family)
    {
        Entries.Add(family);
        return family;
    }
}
