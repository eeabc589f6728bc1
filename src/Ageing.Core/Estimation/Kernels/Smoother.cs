using System.Runtime.CompilerServices;
using Ageing.Numerics.Ordering;
using Ageing.Samples;

namespace Ageing.Estimation.Kernels;

/// <summary>The kernel sums at one time.</summary>
/// <param name="Density">f̂.</param>
/// <param name="Cdf">F̂.</param>
/// <param name="Survival">1 − F̂, summed directly so that it keeps its digits.</param>
/// <param name="Smear">What smoothing adds to ∫(s − t)·f̂(s) ds above t, beyond the points' own excess over t.</param>
internal readonly record struct KernelSums(double Density, double Cdf, double Survival, double Smear);

/// <summary>A kernel placed on each of Kaplan–Meier's jumps.</summary>
internal sealed class Smoother(ProductLimit curve, KernelShape kernel, double bandwidth)
{
    // A Gaussian this many bandwidths farther away than the nearest point adds less than 1e-17 of what that does.
    private const double GaussianReach = 9;

    public double Bandwidth => bandwidth;
    public KernelShape Kernel => kernel;

    // How far a compact kernel reaches, with a margin for rounding.
    private double Support => 1.000001 * bandwidth;

    private GaussianSeries? Series =>
        field ??= kernel.IsGaussian ? new(GaussianSeries.Cdf, curve.Times, curve.Jumps, bandwidth) : null;

    /// <summary>F̂ at 0, less what the sums at the failures also leave out.</summary>
    public double CdfAtZero() => Within(kernel.IsGaussian ? GaussianSeries.Reach * bandwidth : Support, 0).Cdf;

    /// <summary>F̂ at each failure time.</summary>
    public double[] CdfAtFailures() =>
        Series?.Sums() ?? KernelTransform.Apply(kernel, KernelPart.Cdf, curve.Times, curve.Jumps, bandwidth);

    /// <summary>
    /// The sums to go with <see cref="CdfAtFailures"/>, from the same series if there is one that is accurate at this
    /// time. The smear is then not known.
    /// </summary>
    public KernelSums AmongFailures(double t) =>
        Series?.At(t) is (double cdf, double density) ? new(density, cdf, 1 - cdf, double.NaN) : At(t);

    public KernelSums At(double t)
    {
        double[] points = curve.Times;
        int steps = curve.Steps(t);
        double nearest = Math.Min(
            steps > 0 ? t - points[steps - 1] : double.MaxValue,
            steps < points.Length ? points[steps] - t : double.MaxValue
        );
        return Within(kernel.IsGaussian ? nearest + GaussianReach * bandwidth : Support, t);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private KernelSums Within(double reach, double t)
    {
        double[] points = curve.Times;
        int first = points is [var least, ..] && least < t - reach ? Ascending.CountBelow(points, t - reach) : 0;
        int end =
            points is [.., var most] && most > t + reach ? Ascending.CountAtMost(points, t + reach) : points.Length;

        Lanes density = 0,
            cdf = 0,
            survival = 0,
            smear = 0;
        for (int i = first; i < end; i += Lanes.Count)
        {
            Lanes u = (t - Lanes.Load(points.AsSpan(i..end), padding: t)) * (1 / bandwidth),
                distance = Lanes.Abs(u);
            Lanes weight = Lanes.Load(curve.Jumps.AsSpan(i..end));
            kernel.At(distance, out Lanes height, out Lanes tail, out Lanes partialMean);
            density += weight * height;
            cdf += weight * Lanes.IfLess(u, 0, tail, 1 - tail);
            survival += weight * Lanes.IfLess(u, 0, 1 - tail, tail);
            smear += weight * (partialMean - distance * tail);
        }
        return new(
            density.Sum() / bandwidth,
            1 - curve.After(first) + cdf.Sum(),
            curve.After(end) + survival.Sum(),
            smear.Sum() * bandwidth
        );
    }
}
