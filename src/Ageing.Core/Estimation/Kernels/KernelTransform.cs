using Ageing.Numerics.Ordering;

namespace Ageing.Estimation.Kernels;

/// <summary>Kernel sums Σⱼ wⱼ·g((xᵢ − xⱼ)/b) at every one of the ascending points xᵢ, in linear time.</summary>
internal static class KernelTransform
{
    public static double[] Apply(
        KernelShape kernel,
        KernelPart part,
        double[] points,
        double[] weights,
        double bandwidth
    ) =>
        kernel.IsGaussian
            ? new GaussianSeries(part == KernelPart.Cdf ? GaussianSeries.Cdf : 0, points, weights, bandwidth).Sums()
            : Compact(kernel, part, points, weights, bandwidth);

    // A compact kernel is a polynomial on each side, so running moments of the two half-windows give the sum exactly.
    // They restart about a new origin every bandwidth, which keeps the powers from cancelling.
    private static double[] Compact(
        KernelShape kernel,
        KernelPart part,
        double[] points,
        double[] weights,
        double bandwidth
    )
    {
        double[] polynomial = part switch
        {
            KernelPart.Density => kernel.Density,
            KernelPart.Cdf => kernel.Tail,
            _ => kernel.PartialMean,
        };
        double[] sums = new double[points.Length],
            behind = new double[polynomial.Length],
            ahead = new double[polynomial.Length];
        double origin = double.NegativeInfinity,
            upToHere = 0;
        for (int i = 0, from = 0, to = 0; i < points.Length; i++)
        {
            double t = points[i];
            if (t - origin > bandwidth)
            {
                origin = t;
                Array.Clear(behind);
                Array.Clear(ahead);
                for (from = Ascending.CountBelow(points, t - bandwidth), to = from; to < i; to++)
                    Add(behind, to, 1);
            }
            for (; to < points.Length && points[to] - t <= bandwidth; to++)
                Add(ahead, to, 1);
            for (; t - points[from] > bandwidth; from++)
                Add(behind, from, -1);
            Add(ahead, i, -1);
            Add(behind, i, 1);
            upToHere += weights[i];

            double shift = (t - origin) / bandwidth,
                before = Side(behind, shift, -1),
                after = Side(ahead, shift, 1);
            sums[i] = part == KernelPart.Cdf ? upToHere - before + after : before + after;
        }
        return sums;

        void Add(double[] moments, int j, double sign)
        {
            double term = sign * weights[j],
                x = (points[j] - origin) / bandwidth;
            for (int k = 0; k < moments.Length; k++, term *= x)
                moments[k] += term;
        }

        // Σ w·polynomial(sign·(x − shift)), moving the moments' origin by repeated differences.
        double Side(double[] moments, double shift, int sign)
        {
            Span<double> moved = stackalloc double[8];
            moments.CopyTo(moved);
            double sum = 0;
            for (int k = 0; k < moments.Length; k++)
            {
                sum += polynomial[k] * moved[0];
                for (int j = 0; j < moments.Length - k - 1; j++)
                    moved[j] = sign * (moved[j + 1] - shift * moved[j]);
            }
            return sum;
        }
    }
}
