using System.Runtime.CompilerServices;

namespace Ageing.Samples;

/// <summary>Receives the terms of a log-likelihood, each with the number of times that it counts.</summary>
internal interface ILikelihoodTerms
{
    /// <summary>log f(t).</summary>
    void AddDensity(double t, double weight);

    /// <summary>log P(lower &lt; X ≤ upper), where lower may be 0 and upper may be infinite.</summary>
    void AddMass(double lower, double upper, double weight);
}

/// <summary>What each row adds to a log-likelihood, whether the law is a family's or a spline.</summary>
internal static class LikelihoodLayout
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Lay(Lifetimes sample, ILikelihoodTerms terms)
    {
        for (int i = 0; i < sample.Count; i++)
            LayRow(sample, i, terms);
        LayWindows(sample, terms);
    }

    public static void LayWindows(Lifetimes sample, ILikelihoodTerms terms)
    {
        for (int i = 0; i < sample.Count && sample.IsTruncated; i++)
            LayWindow(sample, i, terms);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LayRow(Lifetimes sample, int row, ILikelihoodTerms terms)
    {
        if (sample.KindAt(row) == ObservationKind.Failure)
        {
            terms.AddDensity(sample.Times[row], sample.CountAt(row));
            return;
        }
        (double lower, double upper) = sample.RangeAt(row);
        terms.AddMass(lower, upper, sample.CountAt(row));
    }

    /// <summary>A unit was seen only because it fails within its window, so that probability divides its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LayWindow(Lifetimes sample, int row, ILikelihoodTerms terms)
    {
        if (sample.WindowAt(row) is { IsWholeLife: false } window)
            terms.AddMass(window.Entry, window.Until, -sample.CountAt(row));
    }
}
