using System.Runtime.CompilerServices;
using Ageing.Numerics.Ordering;

namespace Ageing.Estimation.Kernels;

/// <summary>Kernel sums Σⱼ wⱼ·g((xᵢ − xⱼ)/b) at every one of the ascending points xᵢ, in linear time.</summary>
internal static class KernelTransform
{
    // The Gaussian is below 1e-14 of its peak this many bandwidths away, and so is its spectrum at this frequency.
    private const double Reach = 8;
    private const double Stretch = 16;
    private const int MostHarmonics = 64;

    public static double[] Apply(
        KernelShape kernel,
        KernelPart part,
        double[] points,
        double[] weights,
        double bandwidth
    ) =>
        kernel.IsGaussian
            ? Gaussian(part == KernelPart.Cdf ? -1 : 0, points, weights, bandwidth)
            : Compact(kernel, part, points, weights, bandwidth);

    /// <summary>
    /// Within a stretch of points the Gaussian can be treated as periodic. Its Fourier series then separates the
    /// sources from the targets: one pass gathers each harmonic, and another spreads it.
    /// </summary>
    /// <param name="derivative">An even order of the density's derivative, or −1 for the cdf.</param>
    /// <param name="points">Ascending.</param>
    /// <param name="weights">One for each point.</param>
    /// <param name="bandwidth">The standard deviation.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static double[] Gaussian(int derivative, double[] points, double[] weights, double bandwidth)
    {
        var sums = new double[points.Length];
        Span<Lanes> cosines = stackalloc Lanes[MostHarmonics],
            sines = stackalloc Lanes[MostHarmonics];
        double passed = 0;
        for (int first = 0, from = 0, end; first < points.Length; first = end)
        {
            double origin = points[first];
            end = Ascending.CountAtMost(points, origin + Stretch * bandwidth);
            for (; points[from] < origin - Reach * bandwidth; from++)
                passed += weights[from];
            int to = Ascending.CountAtMost(points, points[end - 1] + Reach * bandwidth);
            double period = Reach + Math.Max(points[to - 1] - origin, points[end - 1] - points[from]) / bandwidth;
            double frequency = 2 * Math.PI / period;
            int harmonics = (int)((derivative > 0 ? 9.5 : 7.6) / frequency) + 1;

            cosines[..harmonics].Clear();
            sines[..harmonics].Clear();
            Lanes total = 0,
                moment = 0;
            for (int i = from; i < to; i += Lanes.Count)
            {
                Lanes weight = Lanes.Load(weights.AsSpan(i..to));
                Lanes x = (Lanes.Load(points.AsSpan(i..to), origin) - origin) / bandwidth;
                total += weight;
                moment += weight * x;
                var wave = new Wave(frequency * x);
                for (int k = 0; k < harmonics; k++, wave.Advance())
                {
                    cosines[k] = Lanes.MultiplyAdd(weight, wave.Cosine, cosines[k]);
                    sines[k] = Lanes.MultiplyAdd(weight, wave.Sine, sines[k]);
                }
            }

            // exp(−ω²/2) by its ratios, which are a geometric sequence.
            double damping = 2 / period,
                ratio = Exp(-frequency * frequency / 2),
                ratioStep = ratio * ratio;
            for (int k = 0; k < harmonics; k++, ratio *= ratioStep)
            {
                double omega = (k + 1) * frequency,
                    c = cosines[k].Sum(),
                    s = sines[k].Sum();
                damping *= ratio;
                double gain =
                    derivative < 0 ? damping / omega
                    : derivative == 0 ? damping
                    : damping * Math.Pow(-omega * omega, derivative / 2);
                cosines[k] = gain * (derivative < 0 ? -s : c);
                sines[k] = gain * (derivative < 0 ? c : s);
            }

            double mass = total.Sum(),
                slope = derivative < 0 ? mass / period : 0;
            double level =
                derivative < 0 ? passed + mass / 2 - moment.Sum() / period
                : derivative == 0 ? mass / period
                : 0;
            for (int i = first; i < end; i += Lanes.Count)
            {
                Lanes x = (Lanes.Load(points.AsSpan(i..end), origin) - origin) / bandwidth,
                    even = level,
                    odd = slope * x;
                var wave = new Wave(frequency * x);
                for (int k = 0; k < harmonics; k++, wave.Advance())
                {
                    even = Lanes.MultiplyAdd(cosines[k], wave.Cosine, even);
                    odd = Lanes.MultiplyAdd(sines[k], wave.Sine, odd);
                }
                (even + odd).Store(sums.AsSpan(i..end));
            }
        }
        return sums;
    }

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

    /// <summary>The sines and cosines of θ, 2θ, 3θ, …, by Chebyshev's recurrence.</summary>
    private struct Wave
    {
        private readonly Lanes _twiceCosine;
        private Lanes _lastSine,
            _lastCosine;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Wave(Lanes angle)
        {
            (Sine, Cosine) = Lanes.SinCos(angle);
            (_twiceCosine, _lastSine, _lastCosine) = (Cosine + Cosine, 0, 1);
        }

        public Lanes Sine { get; private set; }
        public Lanes Cosine { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Advance()
        {
            (Sine, _lastSine) = (Lanes.MultiplyAdd(_twiceCosine, Sine, -_lastSine), Sine);
            (Cosine, _lastCosine) = (Lanes.MultiplyAdd(_twiceCosine, Cosine, -_lastCosine), Cosine);
        }
    }
}
