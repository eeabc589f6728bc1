using System.Runtime.CompilerServices;
using Ageing.Numerics.Ordering;

namespace Ageing.Estimation.Kernels;

/// <summary>
/// Gaussian kernel sums over a stretch of ascending points. Within a stretch the Gaussian can be treated as periodic.
/// Its Fourier series then separates the sources from the targets: one pass gathers each harmonic, and another spreads
/// it. The error is about 1e-14 of the weight that is in reach.
/// </summary>
internal sealed class GaussianSeries
{
    /// <summary>The order of derivative that stands for the cdf.</summary>
    public const int Cdf = -1;

    /// <summary>The Gaussian is below 1e-14 of its peak this many bandwidths away.</summary>
    public const double Reach = 8;

    // The length of a stretch, in bandwidths.
    private const double Stretch = 16;

    // The spectrum is as small beyond these frequencies, the second of which serves its derivatives.
    private const double Cutoff = 7.6;
    private const double DerivativeCutoff = 9.5;

    // Where the density is below this share of the weight in reach, fewer than eleven of its digits are sure.
    private const double LeastDensity = 5e-3;

    private readonly double[] _points;
    private readonly double[] _weights;
    private readonly double _bandwidth;
    private readonly int _derivative;

    // The targets run from the first to the end. The sources start earlier, and so much weight lies before them.
    private readonly int _first;
    private readonly int _end;
    private readonly int _firstSource;
    private readonly double _passed;

    // The period is in bandwidths, and the moment in periods from the first target.
    private readonly double _period;
    private readonly Harmonic[] _harmonics;
    private double _mass;
    private double _moment;

    /// <summary>The first stretch, which for a small sample is usually all of it.</summary>
    /// <param name="derivative">An even order of the density's derivative, or <see cref="Cdf"/>.</param>
    /// <param name="points">Ascending, and at least one.</param>
    /// <param name="weights">One for each point.</param>
    /// <param name="bandwidth">The standard deviation.</param>
    public GaussianSeries(int derivative, double[] points, double[] weights, double bandwidth)
        : this(derivative, points, weights, bandwidth, previous: null) { }

    private GaussianSeries(int derivative, double[] points, double[] weights, double width, GaussianSeries? previous)
    {
        (_derivative, _points, _weights, _bandwidth) = (derivative, points, weights, width);
        if (previous is not null)
            (_first, _firstSource, _passed) = (previous._end, previous._firstSource, previous._passed);
        _end = Ascending.CountAtMost(points, Origin + Stretch * width);
        for (; points[_firstSource] < Origin - Reach * width; _firstSource++)
            _passed += weights[_firstSource];
        int sourceEnd = Ascending.CountAtMost(points, points[_end - 1] + Reach * width);
        _period = Reach + Math.Max(points[sourceEnd - 1] - Origin, points[_end - 1] - points[_firstSource]) / width;

        // They are taken in pairs.
        int pairs = (int)((derivative > 0 ? DerivativeCutoff : Cutoff) / Frequency) / 2 + 1;
        _harmonics = new Harmonic[2 * pairs];
        Gather(points.AsSpan(_firstSource..sourceEnd), weights.AsSpan(_firstSource..sourceEnd));
    }

    private double Origin => _points[_first];
    private double Frequency => 2 * Math.PI / _period;
    private double CdfAtOrigin => _passed + _mass / 2 - _moment;

    /// <summary>The sum at every point, of this stretch and of those that follow.</summary>
    public double[] Sums()
    {
        var sums = new double[_points.Length];
        for (GaussianSeries stretch = this; ; stretch = new(_derivative, _points, _weights, _bandwidth, stretch))
        {
            stretch.Spread(sums.AsSpan(stretch._first..stretch._end));
            if (stretch._end == sums.Length)
                return sums;
        }
    }

    /// <summary>
    /// From a series for the cdf, that and its slope at any time; null outside the stretch, or where the slope is too
    /// small for it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Cdf, double Density)? At(double t)
    {
        if (t < Origin || t > _points[_end - 1])
            return null;
        (double turns, double frequency) = (Turns<Real>(t), Frequency);
        SinCosOfTurns(turns, out Real firstSine, out Real firstCosine);
        (double sine, double cosine) = (firstSine, firstCosine);
        (double twice, double lastSine, double lastCosine) = (cosine + cosine, 0, 1);
        (double cdf, double density, double omega) = (CdfAtOrigin + turns * _mass, _mass / _period, 0);
        foreach (Harmonic harmonic in _harmonics)
        {
            omega += frequency;
            cdf += double.MultiplyAddEstimate(harmonic.Cosine, cosine, harmonic.Sine * sine);
            double slope = double.MultiplyAddEstimate(harmonic.Sine, cosine, -(harmonic.Cosine * sine));
            density = double.MultiplyAddEstimate(omega, slope, density);
            (sine, lastSine) = (double.MultiplyAddEstimate(twice, sine, -lastSine), sine);
            (cosine, lastCosine) = (double.MultiplyAddEstimate(twice, cosine, -lastCosine), cosine);
        }
        return density > LeastDensity * _mass ? (cdf, density / _bandwidth) : null;
    }

    // Periods from the first target. A period in units of time could overflow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Turns<T>(T t)
        where T : IReal<T> => (t - Origin) / _bandwidth * (1 / _period);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<double> points, ReadOnlySpan<double> weights)
    {
        Span<Lanes> sums = stackalloc Lanes[2 * _harmonics.Length];
        (Lanes mass, Lanes moment, double frequency) = (0, 0, Frequency);
        for (int i = 0; i < points.Length; i += Lanes.Count)
        {
            Lanes weight = Lanes.Load(weights[i..]);
            Lanes turns = Turns(Lanes.Load(points[i..], Origin));
            mass += weight;
            moment += weight * turns;
            AddWaves(turns, weight, sums);
        }
        (_mass, _moment) = (mass.Sum(), moment.Sum());

        // exp(−ω²/2) by its ratios, which are a geometric sequence.
        (double damping, double ratio) = (2 / _period, Exp(-frequency * frequency / 2));
        double ratioStep = ratio * ratio;
        for (int k = 0; k < _harmonics.Length; k++, ratio *= ratioStep)
        {
            damping *= ratio;
            double omega = (k + 1) * frequency;
            (double cosines, double sines) = (sums[2 * k].Sum(), sums[2 * k + 1].Sum());
            double gain = _derivative switch
            {
                Cdf => damping / omega,
                0 => damping,
                _ => damping * Math.Pow(-omega * omega, _derivative / 2),
            };
            _harmonics[k] = _derivative == Cdf ? new(-gain * sines, gain * cosines) : new(gain * cosines, gain * sines);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(Span<double> sums)
    {
        (double level, double slope) = _derivative switch
        {
            Cdf => (CdfAtOrigin, _mass),
            0 => (_mass / _period, 0),
            _ => (0, 0.0),
        };
        for (int i = 0; i < sums.Length; i += Lanes.Count)
        {
            Lanes turns = Turns(Lanes.Load(_points.AsSpan((_first + i).._end), Origin));
            (level + slope * turns + SumWaves(turns, _harmonics)).Store(sums[i..]);
        }
    }

    // Adds the weighted cosine and sine of θ, 2θ, 3θ, …, by Chebyshev's recurrence. This loop and the next have
    // methods of their own, so that their vectors stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddWaves(in Lanes turns, in Lanes weight, Span<Lanes> sums)
    {
        SinCos(turns, out Lanes sine, out Lanes cosine);
        Lanes twice = cosine + cosine;
        Lanes oddCosine = weight * cosine;
        Lanes oddSine = weight * sine;
        Lanes evenCosine = weight;
        Lanes evenSine = 0;
        for (; sums.Length >= 4; sums = sums[4..])
        {
            evenCosine = Lanes.MultiplyAdd(twice, oddCosine, -evenCosine);
            evenSine = Lanes.MultiplyAdd(twice, oddSine, -evenSine);
            sums[0] += oddCosine;
            sums[1] += oddSine;
            sums[2] += evenCosine;
            sums[3] += evenSine;
            oddCosine = Lanes.MultiplyAdd(twice, evenCosine, -oddCosine);
            oddSine = Lanes.MultiplyAdd(twice, evenSine, -oddSine);
        }
    }

    // The series at θ, by Clenshaw's recurrence.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Lanes SumWaves(in Lanes turns, ReadOnlySpan<Harmonic> harmonics)
    {
        SinCos(turns, out Lanes sine, out Lanes cosine);
        Lanes twice = cosine + cosine;
        Lanes oddCosines = 0;
        Lanes oddSines = 0;
        Lanes evenCosines = 0;
        Lanes evenSines = 0;
        for (int k = harmonics.Length - 1; k > 0; k -= 2)
        {
            evenCosines = Lanes.MultiplyAdd(twice, oddCosines, harmonics[k].Cosine - evenCosines);
            evenSines = Lanes.MultiplyAdd(twice, oddSines, harmonics[k].Sine - evenSines);
            oddCosines = Lanes.MultiplyAdd(twice, evenCosines, harmonics[k - 1].Cosine - oddCosines);
            oddSines = Lanes.MultiplyAdd(twice, evenSines, harmonics[k - 1].Sine - oddSines);
        }
        return oddCosines * cosine - evenCosines + oddSines * sine;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SinCos(in Lanes turns, out Lanes sine, out Lanes cosine) =>
        SinCosOfTurns(turns, out sine, out cosine);

    /// <summary>The coefficients of one frequency.</summary>
    private readonly record struct Harmonic(double Cosine, double Sine);
}
