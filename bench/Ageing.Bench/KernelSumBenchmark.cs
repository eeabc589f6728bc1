using Ageing.Estimation.Kernels;
using Ageing.Numerics.Special;
using Ageing.Samples;
using BenchmarkDotNet.Attributes;

namespace Ageing.Bench;

/// <summary>
/// The Gaussian kernel's density and cdf at one time, summed over 1000 points that are all within reach.
/// </summary>
public class KernelSumBenchmark
{
    private const double Time = 1.8,
        Bandwidth = 0.3;

    private static readonly ProductLimit Curve = Models.Weibull(4, 2).Sample(1000).ProductLimit;

    private readonly double[] _times = Curve.Times,
        _weights = Curve.Jumps;
    private readonly Smoother _smoother = new(Curve, KernelShape.Of(Kernel.Gaussian), Bandwidth);

    [Benchmark(Baseline = true)]
    public double ScalarLoop()
    {
        double density = 0,
            cdf = 0;
        for (int i = 0; i < _times.Length; i++)
        {
            double u = (Time - _times[i]) / Bandwidth;
            density += _weights[i] * Math.Exp(-0.5 * u * u);
            cdf += _weights[i] * Normal.Cdf(u);
        }
        return density / (Bandwidth * Math.Sqrt(2 * Math.PI)) + cdf;
    }

    [Benchmark]
    public double VectorLanes()
    {
        KernelSums sums = _smoother.At(Time);
        return sums.Density + sums.Cdf;
    }
}
