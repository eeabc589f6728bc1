using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Numerics.Integration;
using Ageing.Samples;

namespace Ageing.Estimation.Kernels;

/// <summary>The two bandwidth rules of Mugdadi and Teweldemedhin (2013), as published.</summary>
internal static class VitalityBandwidths
{
    /// <summary>
    /// Corollaries 2.2 and 3.2, with a fitted Weibull as the pilot, between its 5% and 90% quantiles.
    /// </summary>
    public static double Amise(
        Lifetimes sample,
        Estimator estimator,
        KernelShape kernel,
        CancellationToken cancellation
    )
    {
        Solution pilot = new Fitter(new(Catalogue.Weibull), FitMethod.Mle, Descent.Precise(cancellation)).Solve(sample);
        if (!pilot.HasEstimate)
            throw new AgeingException(
                "the amise bandwidth needs a Weibull fit, and these data have none; use silverman"
            );

        // Integrated against log H, in units of the scale.
        double shape = pilot.Values[0],
            from = Log(-Log(0.95)),
            to = Log(-Log(0.1)),
            variance = 0,
            bias = 0;
        foreach ((double node, double weight) in GaussLegendre.Fine.Points)
        {
            double logHazard = from + (to - from) * node,
                hazard = Exp(logHazard),
                t = Exp(logHazard / shape);
            double density = shape * hazard / t * Exp(-hazard),
                slope = density * (shape - 1 - shape * hazard) / t;
            double residual = t * WeibullTail.ResidualShare(shape, logHazard),
                measure = weight * t * Exp(2 * hazard);
            (double lever, double drift) = estimator switch
            {
                Estimator.V1 => (t, density - t * slope),
                Estimator.V2 => (t + residual, (t + residual) * slope),
                _ => (residual, density + residual * slope),
            };
            variance += measure * lever * lever * density;
            bias += measure * drift * drift;
        }
        return pilot.Values[1]
            * Math.Cbrt(kernel.Overlap * variance / (Square(kernel.Variance) * bias * sample.Failures));
    }

    /// <summary>Criterion 4.1, negated: Σ log V₋ᵢ(Xᵢ), less the largest time, at which it is undefined.</summary>
    public static double CrossValidation(Lifetimes sample, Estimator estimator, KernelShape kernel, double width)
    {
        ProductLimit curve = sample.ProductLimit;
        double[] x = curve.Times,
            jumps = curve.Jumps,
            weighted = [.. x.Zip(jumps, (time, jump) => time * jump)];
        double[] cdf = KernelTransform.Apply(kernel, KernelPart.Cdf, x, jumps, width);
        double[] meanBelow = KernelTransform.Apply(kernel, KernelPart.Cdf, x, weighted, width);
        double[] partial = KernelTransform.Apply(kernel, KernelPart.PartialMean, x, jumps, width);
        double peak = kernel.IsGaussian ? Exp(-LogRootTwoPi) : kernel.PartialMean[0];
        double mean = weighted.Sum() + curve.Leftover * sample.Times[^1],
            above = mean,
            total = 0;
        for (int i = 0; i < x.Length - 1; i++)
        {
            double own = jumps[i] / curve.Deaths[i];
            above -= weighted[i];
            double numerator =
                estimator == Estimator.V2
                    ? above
                    : mean - meanBelow[i] + width * partial[i] - own * (x[i] / 2 + width * peak);
            double denominator = estimator == Estimator.V1 ? curve.Survival[i] : 1 - cdf[i] - own / 2;
            total += jumps[i] * Log(numerator / denominator);
        }
        return total;
    }
}
