using Ageing.Laws;
using Ageing.Laws.Combinators;
using Ageing.Notes;
using Ageing.Plans.Statements;
using Ageing.Results;
using Ageing.Scripts;

namespace Ageing;

/// <summary>The families that can be fitted. In their formulas H = −log S and R = −log F.</summary>
public static class Families
{
    /// <summary>Every built-in family.</summary>
    public static IReadOnlyList<Family> All => Catalogue.All;

    /// <summary>H = rate·t.</summary>
    public static Family Exponential => Catalogue.Exponential;

    /// <summary>H = (t/scale)^shape.</summary>
    public static Family Weibull => Catalogue.Weibull;

    /// <summary>H = ((t − threshold)/scale)^shape.</summary>
    public static Family Weibull3 => Catalogue.Weibull3;

    /// <summary>H = t²/(2·sigma²).</summary>
    public static Family Rayleigh => Catalogue.Rayleigh;

    /// <summary>H = gamma·(exp(alpha·t) − 1).</summary>
    public static Family Gompertz => Catalogue.Gompertz;

    /// <summary>H = lambda·t + (beta/alpha)·(exp(alpha·t) − 1).</summary>
    public static Family Makeham => Catalogue.Makeham;

    /// <summary>H = (t/lambda)^gamma·exp(delta·t).</summary>
    public static Family ModifiedWeibull => Catalogue.ModifiedWeibull;

    /// <summary>F = (1 − exp(−rate·t))^shape.</summary>
    public static Family ExponentiatedExponential => Catalogue.ExponentiatedExponential;

    /// <summary>F = (1 − exp(−(t/scale)^shape))^power.</summary>
    public static Family ExponentiatedWeibull => Catalogue.ExponentiatedWeibull;

    /// <summary>f = rate^shape·t^(shape − 1)·exp(−rate·t)/Γ(shape).</summary>
    public static Family Gamma => Catalogue.Gamma;

    /// <summary>F = Φ((log t − mu)/sigma).</summary>
    public static Family LogNormal => Catalogue.LogNormal;

    /// <summary>exp(q·(log t − mu)/sigma)/q² is Gamma(1/q², 1).</summary>
    public static Family GeneralizedGamma => Catalogue.GeneralizedGamma;

    /// <summary>f = √(shape/(2π·t³))·exp(−shape·(t − mean)²/(2·mean²·t)).</summary>
    public static Family InverseGaussian => Catalogue.InverseGaussian;

    /// <summary>F = Φ((√(t/scale) − √(scale/t))/shape).</summary>
    public static Family BirnbaumSaunders => Catalogue.BirnbaumSaunders;

    /// <summary>S = (1 + theta·t/(1 + theta))·exp(−theta·t).</summary>
    public static Family Lindley => Catalogue.Lindley;

    /// <summary>F = 1/(1 + (scale/t)^shape).</summary>
    public static Family LogLogistic => Catalogue.LogLogistic;

    /// <summary>S = (1 + t/scale)^−shape.</summary>
    public static Family Lomax => Catalogue.Lomax;

    /// <summary>F = (1 + beta/t)^−alpha.</summary>
    public static Family InverseLomax => Catalogue.InverseLomax;

    /// <summary>S = (1 + (t/scale)^c)^−k.</summary>
    public static Family Burr => Catalogue.Burr;

    /// <summary>F = (1 + (scale/t)^c)^−k.</summary>
    public static Family Dagum => Catalogue.Dagum;

    /// <summary>S = (1 − alpha·t/scale)^(1/alpha).</summary>
    public static Family GeneralizedPareto => Catalogue.GeneralizedPareto;

    /// <summary>R = theta/t.</summary>
    public static Family InverseExponential => Catalogue.InverseExponential;

    /// <summary>S = (1 − exp(−scale/t))^shape.</summary>
    public static Family GeneralizedInverseExponential => Catalogue.GeneralizedInverseExponential;

    /// <summary>R = theta/t².</summary>
    public static Family InverseRayleigh => Catalogue.InverseRayleigh;

    /// <summary>R = theta·(1 + alpha²)/(alpha²·t²).</summary>
    public static Family EWIRD => Catalogue.Ewird;

    /// <summary>R = (scale/t)^shape.</summary>
    public static Family InverseWeibull => Catalogue.InverseWeibull;

    /// <summary>R = (lambda/t)^gamma·exp(−delta·t).</summary>
    public static Family InverseModifiedWeibull => Catalogue.InverseModifiedWeibull;

    /// <summary>F = t·exp(−theta/t)/(t + theta).</summary>
    public static Family LomaxInverseExponential => Catalogue.LomaxInverseExponential;

    /// <summary>The family of which only a share can ever fail. That <c>share</c> is its first parameter.</summary>
    /// <exception cref="ArgumentException">The family has a parameter of that name.</exception>
    public static Family Limited(Family family) => new LimitedFamily(family);

    /// <summary>
    /// Two or three kinds of unit. The parameters are <c>share1</c>, …, and each part's with its number.
    /// </summary>
    /// <exception cref="ArgumentException">The parts are too few or too many, or are not single families.</exception>
    public static Family Mixture(params IEnumerable<Family> parts) =>
        CombinedFamily.ToFit(Combinator.Mixture, [.. parts]);

    /// <summary>Two or three unnamed causes that act on every unit. Each part's parameters have its number.</summary>
    /// <exception cref="ArgumentException">The parts are too few or too many, or are made of parts.</exception>
    public static Family Series(params IEnumerable<Family> parts) =>
        CombinedFamily.ToFit(Combinator.Series, [.. parts]);

    /// <summary>The table <c>families</c>: every built-in one, with its parameters and its formula.</summary>
    public static ScriptResult List()
    {
        var layout = new Layout<Family>("families")
        {
            { "family", family => family.Name },
            { "parameters", family => string.Join(", ", family.ParameterNames) },
            { "formula", family => family.Formula },
        };
        IEnumerable<Note> aliases =
            from family in All
            where family.Alias is not null
            select new ValueNotes.Alias(family.Name, family.Alias!);
        ResultTable table = layout.Of(All, aliases.Prepend(new ValueNotes.Symbols()));
        table.Statement = table.Name;
        return new(new ScriptOptions().Seed, [table]);
    }

    /// <summary>A family from a formula, such as <c>Mine(a > 0) cdf = 1 - exp(-a * x^2)</c>.</summary>
    /// <param name="definition">What follows <c>define</c> in a script. It is interpreted, never compiled.</param>
    /// <exception cref="ScriptException">The text is not one valid definition.</exception>
    public static Family Define(string definition) =>
        ((DefineStatement)new Interpreter(new()).Only("define ", definition).Statement).Definition.ToFamily();
}
