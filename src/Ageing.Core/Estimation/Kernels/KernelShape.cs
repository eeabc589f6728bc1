using System.Runtime.CompilerServices;

namespace Ageing.Estimation.Kernels;

/// <summary>What a kernel sum adds up, as a function of u = (t − x)/b.</summary>
internal enum KernelPart
{
    /// <summary>k(u).</summary>
    Density,

    /// <summary>K(u), the kernel's cdf.</summary>
    Cdf,

    /// <summary>∫ s·k(s) ds from u upward.</summary>
    PartialMean,
}

/// <summary>A kernel's formulas and constants.</summary>
internal sealed class KernelShape
{
    private static readonly KernelShape Gaussian =
        new([], roughness: 0.28209479177387814, variance: 1, overlap: 0.5641895835477563);
    private static readonly KernelShape Epanechnikov =
        new([0.75, 0, -0.75], roughness: 0.6, variance: 0.2, overlap: 9.0 / 35);
    private static readonly KernelShape Biweight =
        new([15.0 / 16, 0, -15.0 / 8, 0, 15.0 / 16], roughness: 5.0 / 7, variance: 1.0 / 7, overlap: 50.0 / 231);
    private static readonly KernelShape Triangular =
        new([1, -1], roughness: 2.0 / 3, variance: 1.0 / 6, overlap: 7.0 / 30);
    private static readonly KernelShape Uniform = new([0.5], roughness: 0.5, variance: 1.0 / 3, overlap: 1.0 / 3);

    private KernelShape(double[] density, double roughness, double variance, double overlap)
    {
        (Density, Roughness, Variance, Overlap) = (density, roughness, variance, overlap);
        (Tail, PartialMean) = (new double[density.Length + 1], new double[density.Length + 2]);
        Tail[0] = 0.5;
        for (int k = 0; k < density.Length; k++)
        {
            Tail[k + 1] = -density[k] / (k + 1);
            PartialMean[k + 2] = -density[k] / (k + 2);
            PartialMean[0] += density[k] / (k + 2);
        }
    }

    /// <summary>A compact kernel as a polynomial in |u|, lowest power first; empty for the Gaussian.</summary>
    public double[] Density { get; }
    public double[] Tail { get; }
    public double[] PartialMean { get; }

    /// <summary>∫k².</summary>
    public double Roughness { get; }

    /// <summary>∫u²k.</summary>
    public double Variance { get; }

    /// <summary>2∫u·k·K, which is −α(k) in Mugdadi and Teweldemedhin (2013).</summary>
    public double Overlap { get; }

    public bool IsGaussian => Density.Length == 0;

    /// <summary>
    /// The factor that turns a Gaussian bandwidth into one that smooths as much (Marron and Nolan 1988).
    /// </summary>
    public double Canonical => IsGaussian ? 1 : Math.Pow(Roughness / Square(Variance) / Gaussian.Roughness, 0.2);

    public static KernelShape Of(Kernel kernel) =>
        kernel switch
        {
            Kernel.Epanechnikov => Epanechnikov,
            Kernel.Biweight => Biweight,
            Kernel.Triangular => Triangular,
            Kernel.Uniform => Uniform,
            _ => Gaussian,
        };

    /// <summary>The density, the tail and the partial mean at a distance |u|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void At(Lanes distance, out Lanes density, out Lanes tail, out Lanes partialMean)
    {
        if (!IsGaussian)
        {
            density = Compact(Density, distance);
            tail = Compact(Tail, distance);
            partialMean = Compact(PartialMean, distance);
            return;
        }

        // (z + 4)·Φ(−z)/φ(z) as a Chebyshev fit in (z − 4)/(z + 4), good to 1e-14 out to z = 40.
        ReadOnlySpan<double> mills =
        [
            -2.6668255777115533e-09,
            -1.0564410376526517e-07,
            -2.581166383343169e-07,
            5.716078534219269e-07,
            2.3790658432360898e-06,
            -1.52267356338643e-06,
            -1.4702396202169769e-05,
            1.7848123724134447e-06,
            8.803278213723753e-05,
            -4.784672005965407e-06,
            -0.0005792521255948848,
            0.00033424583507006816,
            0.00408785289879054,
            -0.008722295512479217,
            -0.018900450614994575,
            0.15139176233158472,
            -0.4675409630083871,
            0.9704095548670475,
            -1.5237709108198618,
            1.8932190633084878,
        ];
        Lanes z = Lanes.IfLess(distance, 37, distance, 37);
        density = partialMean = Lanes.IfLess(z, 37, Lanes.Exp(-0.5 * z * z - LogRootTwoPi), 0);

        // Four interleaved Horner sums, since each step of a single one would wait for the last.
        Lanes reciprocal = 1 / (z + 4),
            x = (z - 4) * reciprocal,
            square = x * x,
            fourth = square * square;
        Lanes a = mills[0],
            b = mills[1],
            c = mills[2],
            d = mills[3];
        for (int k = 4; k < mills.Length; k += 4)
        {
            a = Lanes.MultiplyAdd(a, fourth, mills[k]);
            b = Lanes.MultiplyAdd(b, fourth, mills[k + 1]);
            c = Lanes.MultiplyAdd(c, fourth, mills[k + 2]);
            d = Lanes.MultiplyAdd(d, fourth, mills[k + 3]);
        }
        tail = density * reciprocal * ((a * x + b) * square + (c * x + d));
    }

    private static Lanes Compact(double[] polynomial, Lanes distance)
    {
        Lanes sum = 0;
        for (int k = polynomial.Length - 1; k >= 0; k--)
            sum = Lanes.MultiplyAdd(sum, distance, polynomial[k]);
        return Lanes.IfLess(1, distance, 0, Lanes.Abs(sum));
    }
}
