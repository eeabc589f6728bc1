using Ageing.Notes;
using Ageing.Numerics.Special;

namespace Ageing;

/// <summary>The tests, named as a script spells them.</summary>
public enum TestKind
{
    /// <summary>Kolmogorov–Smirnov, of a model.</summary>
    Ks,

    /// <summary>Anderson–Darling, of a model.</summary>
    Ad,

    /// <summary>Cramér–von Mises, of a model.</summary>
    Cvm,

    /// <summary>Pearson's chi-square, of a model.</summary>
    Chisq,

    /// <summary>Whether there is any ageing. It needs no model.</summary>
    Exponential,

    /// <summary>Whether the ageing intensity is constant. It needs no model.</summary>
    Weibull,

    /// <summary>Whether some groups differ at all: the log-rank test.</summary>
    Logrank,

    /// <summary>Whether some groups share one Weibull shape, each with its own scale.</summary>
    Shape,

    /// <summary>Whether the repairs in a log come faster or slower with age: Laplace's test.</summary>
    Trend,

    /// <summary>Chen and Balakrishnan's W*, of a fitted model: Cramér–von Mises on its normal scores.</summary>
    WStar,

    /// <summary>Their A*: Anderson–Darling on those scores.</summary>
    AStar,

    /// <summary>The likelihood ratio of a family to a special case of it.</summary>
    Lr,

    /// <summary>Vuong's, between two families of which neither holds the other.</summary>
    Vuong,
}

/// <summary>The outcome of a test. Whatever does not apply is NaN.</summary>
public sealed record TestResult
{
    internal TestResult(TestKind test, double statistic, double p, double degrees = double.NaN, Note? note = null) =>
        (Test, Statistic, P, DegreesOfFreedom, Remark) = (test, statistic, p, degrees, note);

    /// <summary>Which test.</summary>
    public TestKind Test { get; }

    /// <summary>The statistic.</summary>
    public double Statistic { get; }

    /// <summary>The degrees of freedom of a chi-square statistic.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>
    /// The textbook p-value. For ks, ad and cvm it flatters a model that was fitted to the same data.
    /// </summary>
    public double P { get; }

    /// <summary>The p-value from samples that are drawn from the model and each refitted.</summary>
    public double BootstrapP { get; internal init; } = double.NaN;

    /// <summary>Why something is missing, or how to read the result; null if there is nothing to say.</summary>
    public string? Note => Remark?.Words;

    internal Note? Remark { get; init; }

    internal static TestResult ChiSquare(TestKind test, double statistic, int degrees, Note? note = null) =>
        new(test, statistic, IncompleteGamma.ChiSquareTail(statistic, degrees), degrees, note);

    internal static TestResult Impossible(TestKind test, Note note) => new(test, double.NaN, double.NaN, note: note);
}
