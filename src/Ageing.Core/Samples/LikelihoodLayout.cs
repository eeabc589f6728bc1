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
        {
            if (sample.KindAt(i) == ObservationKind.Failure)
            {
                terms.AddDensity(sample.Times[i], sample.CountAt(i));
                continue;
            }
            (double lower, double upper) = sample.RangeAt(i);
            terms.AddMass(lower, upper, sample.CountAt(i));
        }
        LayWindows(sample, terms);
    }

    /// <summary>A unit was seen only because it fails within its window, so that probability divides its own.</summary>
    public static void LayWindows(Lifetimes sample, ILikelihoodTerms terms)
    {
        for (int i = 0; i < sample.Count && sample.IsTruncated; i++)
        {
            if (sample.WindowAt(i) is { IsWholeLife: false } window)
                terms.AddMass(window.Entry, window.Until, -sample.CountAt(i));
        }
    }
}
