using Ageing.Notes;
using Ageing.Numerics.Optimisation;
using Ageing.Numerics.Special;
using Ageing.Samples;

namespace Ageing.Estimation.Kernels;

/// <summary>
/// The bandwidth rules. Under censoring they see the failure times weighted by Kaplan–Meier's jumps, and the number
/// of failures as the sample size.
/// </summary>
internal sealed class Bandwidths(Lifetimes sample, EstimatorOptions options, CancellationToken cancellation)
{
    private readonly ProductLimit _curve = sample.ProductLimit;
    private readonly KernelShape _kernel = KernelShape.Of(options.Kernel);
    private readonly double _n = sample.Failures;

    /// <summary>Set when a search ends on a limit of its range.</summary>
    public Note? Note { get; private set; }

    private double[] Points => _curve.Times;

    /// <summary>The weights, scaled to add up to the number of failures.</summary>
    private double[] Counts => field ??= Array.ConvertAll(_curve.Jumps, jump => jump * _n / (1 - _curve.Leftover));

    private double InterquartileRange => _curve.InterpolatedQuantile(0.75, _n) - _curve.InterpolatedQuantile(0.25, _n);

    public double Choose()
    {
        if (options.Bandwidth is { } given)
            return given;
        if (Points.Length < 2)
            throw new AgeingException(
                "a bandwidth rule needs two different failure times; give one, as in 'bandwidth 0.5'"
            );

        double deviation = StandardDeviation(),
            rate = Math.Pow(_n, -0.2) * _kernel.Canonical;
        double silverman = 1.06 * deviation * rate;
        return options.Rule switch
        {
            BandwidthRule.Silverman => silverman,
            BandwidthRule.Nrd0 => 0.9 * Robust(deviation, 1.34) * rate,
            BandwidthRule.Mad => MedianDeviation() / 0.6745 * Math.Pow(4.0 / 3, 0.2) * rate,
            BandwidthRule.Sj => SheatherJones(Robust(deviation, 1.349)) * _kernel.Canonical,
            BandwidthRule.Lcv => Maximise(
                LeaveOneOut,
                Robust(deviation, 1.34) * rate / 30,
                Math.Max(10 * silverman, 2 * WidestGap())
            ),
            BandwidthRule.Amise => Capped(VitalityBandwidths.Amise(sample, options.Estimator, _kernel, cancellation)),
            _ => Maximise(
                width => VitalityBandwidths.CrossValidation(sample, options.Estimator, _kernel, width),
                silverman / 20,
                5 * silverman
            ),
        };
    }

    private double Robust(double deviation, double divisor) =>
        InterquartileRange is > 0 and var range ? Math.Min(deviation, range / divisor) : deviation;

    private double WidestGap() => Points.Zip(Points.Skip(1), (a, b) => b - a).Max();

    private double StandardDeviation()
    {
        // In units of the largest time, so that no square overflows.
        (double[] points, double[] jumps) = (Points, _curve.Jumps);
        (double mass, double unit) = (1 - _curve.Leftover, points[^1]);
        (Lanes total, Lanes squares) = (0, 0);
        for (int i = 0; i < points.Length; i += Lanes.Count)
            total += Lanes.Load(jumps.AsSpan(i)) * Lanes.Load(points.AsSpan(i));
        double mean = total.Sum() / mass;
        for (int i = 0; i < points.Length; i += Lanes.Count)
            squares += Lanes.Load(jumps.AsSpan(i)) * Square((Lanes.Load(points.AsSpan(i)) - mean) * (1 / unit));
        return unit * Sqrt(squares.Sum() / mass * _n / (_n - 1));
    }

    private double MedianDeviation()
    {
        double median = _curve.InterpolatedQuantile(0.5, _n);
        double[] deviations = Array.ConvertAll(Points, x => Abs(x - median)),
            counts = [.. Counts];
        Array.Sort(deviations, counts);
        double middle = new Lifetimes(deviations, counts: counts).ProductLimit.Quantile(0.5);
        return middle > 0
            ? middle
            : throw new AgeingException("half the failures are at one time, so the mad bandwidth is 0; use silverman");
    }

    // Sheather and Jones (1991) with the pilots of R's bw.SJ, but on the exact distances and not on binned ones.
    private double SheatherJones(double scale)
    {
        double pilot =
            1.357
            * Math.Pow(
                Functional(4, 1.24 * Math.Pow(_n, -1.0 / 7)) / -Functional(6, 1.23 * Math.Pow(_n, -1.0 / 9)),
                1.0 / 7
            );
        double high = 1.144 * Math.Pow(_n, -0.2),
            low = 0.1 * high;
        for (int i = 0; i < 100 && Excess(low) * Excess(high) > 0; i++)
            (low, high) = i % 2 == 0 ? (low, high * 1.2) : (low / 1.2, high);
        return Excess(low) * Excess(high) <= 0
            ? scale * Search.Root(Excess, low, high, 1e-9 * low)
            : throw new AgeingException("the sj bandwidth has no solution for these data; use silverman");

        double Excess(double h) =>
            Math.Pow(1 / (2 * Sqrt(Math.PI) * _n * Functional(4, pilot * Math.Pow(h, 5.0 / 7))), 0.2) - h;

        double Functional(int order, double width)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] sums = new GaussianSeries(order, Points, Counts, width * scale).Sums();
            return sums.Zip(Counts, (sum, count) => sum * count).Sum() / (_n * (_n - 1) * Math.Pow(width, order + 1));
        }
    }

    private double LeaveOneOut(double width)
    {
        double[] sums = KernelTransform.Apply(_kernel, KernelPart.Density, Points, Counts, width);
        double peak = _kernel.IsGaussian ? Exp(-LogRootTwoPi) : _kernel.Density[0],
            total = -_n * Log(width);
        for (int i = 0; i < sums.Length; i++)
        {
            double others = sums[i] - peak * Counts[i] / _curve.Deaths[i];
            total += Counts[i] * (others > 1e-7 * Counts[i] ? Log(others) : Isolated(i));
        }
        return total;

        // The transform's error is absolute, so a point far from all others is summed from its neighbours.
        double Isolated(int i) =>
            !_kernel.IsGaussian
                ? double.NegativeInfinity
                : Enumerable
                    .Range(i - 30, 61)
                    .Where(j => j >= 0 && j != i && j < Points.Length)
                    .Select(j => Log(Counts[j]) + Normal.LogDensity<Real>((Points[i] - Points[j]) / width).Value)
                    .Aggregate(LogSum);
    }

    private double Maximise(Func<double, double> criterion, double low, double high)
    {
        const int Steps = 24;
        double[] values = [.. Enumerable.Range(0, Steps + 1).Select(step => At(step))];
        int best = Array.IndexOf(values, values.Max());
        if (best is > 0 and < Steps)
            return Width(Search.Maximum(At, best - 1, best, best + 1, steps: 26));
        Note = new EstimateNotes.BandwidthAtLimit(Spelling.Of(options.Rule), low, high, IsLower: best == 0);
        return Width(best);

        double Width(double step) => low * Math.Pow(high / low, step / Steps);

        double At(double step)
        {
            cancellation.ThrowIfCancellationRequested();
            return criterion(Width(step)) is var value && double.IsNaN(value) ? double.NegativeInfinity : value;
        }
    }

    private double Capped(double width)
    {
        double range = Points[^1] - Points[0];
        if (width <= range)
            return width;
        Note = new EstimateNotes.BandwidthCapped();
        return range;
    }
}
