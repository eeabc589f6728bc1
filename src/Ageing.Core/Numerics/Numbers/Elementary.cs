using System.Runtime.CompilerServices;

namespace Ageing.Numerics.Numbers;

/// <summary>Elementary functions for any number type, each in the form that keeps its digits.</summary>
internal static class Elementary
{
    public const double LogTwo = 0.6931471805599453;
    public const double LogRootTwoPi = 0.9189385332046728;

    /// <summary>1.5·2⁵². Adding it rounds to a whole number, and leaves that in the low bits.</summary>
    public const double Rounder = 6755399441055744;

    public static T Exp<T>(T x)
        where T : IReal<T> => T.Exp(x);

    public static T Log<T>(T x)
        where T : IReal<T> => T.Log(x);

    public static T Expm1<T>(T x)
        where T : IReal<T> => T.Expm1(x);

    public static T Log1p<T>(T x)
        where T : IReal<T> => T.Log1p(x);

    public static T Sqrt<T>(T x)
        where T : IReal<T> => T.Sqrt(x);

    public static T LogRatio<T>(T a, T b)
        where T : IReal<T> => T.LogRatio(a, b);

    public static T Abs<T>(T x)
        where T : IReal<T> => T.IfLess(x, 0, -x, x);

    public static T Square<T>(T x)
        where T : IReal<T> => x * x;

    public static double Exp(double x) => Math.Exp(x);

    public static double Log(double x) => Math.Log(x);

    public static double Expm1(double x) => Real.Expm1(x);

    public static double Log1p(double x) => Real.Log1p(x);

    public static double Sqrt(double x) => Math.Sqrt(x);

    public static double Abs(double x) => Math.Abs(x);

    public static double Square(double x) => x * x;

    public static double Log1mExp(double x) => Log1mExp<Real>(x);

    public static double LogExprel(double x) => LogExprel<Real>(x);

    /// <summary>log(1 + eˣ).</summary>
    public static T Softplus<T>(T x)
        where T : IReal<T> => T.IfLess(x, 0, 0, x) + Log1p(Exp(-Abs(x)));

    /// <summary>log(1 − eˣ) for x ≤ 0, split at −log 2 as in Mächler (2012).</summary>
    public static T Log1mExp<T>(T x)
        where T : IReal<T> => T.IfLess(x, -LogTwo, Log1p(-Exp(x)), Log(-Expm1(x)));

    /// <summary>log((eˣ − 1)/x), which is x/2 near zero.</summary>
    public static T LogExprel<T>(T x)
        where T : IReal<T>
    {
        T square = x * x;
        T series = 0.5 * x + square * (1.0 / 24 - square * (1.0 / 2880 - square * (1.0 / 181440)));
        T size = Abs(x);
        return T.IfLess(size, 0.03, series, T.IfLess(x, 0, 0, x) + Log(-Expm1(-size) / size));
    }

    /// <summary>(eˣ − 1 − x)/x², which is 1/2 at zero.</summary>
    public static T ExpRemainder<T>(T x)
        where T : IReal<T> => T.IfLess(Abs(x), 0.5, ExpRemainderNearZero(x), (Expm1(x) - x) / x / x);

    /// <summary>eˣ − 1 for |x| ≤ 1/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Expm1NearZero<T>(T x)
        where T : IReal<T> => x + x * x * ExpRemainderNearZero(x);

    /// <summary>The sine and cosine of an angle in turns, to about 1e-15, with no branch and no call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SinCosOfTurns<T>(T turns, out T sine, out T cosine)
        where T : IReal<T>
    {
        // Taylor's series for an eighth of the angle, in Estrin's order so that few steps wait for each other.
        T x = (turns - (turns + Rounder - Rounder)) * (Math.PI / 4);
        T square = x * x;
        T fourth = square * square;
        T early = 1.0 / 6 - square * (1.0 / 120) + fourth * (1.0 / 5040 - square * (1.0 / 362880));
        T late = 1.0 / 39916800 - square * (1.0 / 6227020800);
        T s = x - x * square * (early + fourth * fourth * late);
        early = 0.5 - square * (1.0 / 24) + fourth * (1.0 / 720 - square * (1.0 / 40320));
        late = 1.0 / 3628800 - square * (1.0 / 479001600);
        T c = 1 - square * (early + fourth * fourth * late);
        for (int doubling = 0; doubling < 3; doubling++)
        {
            T twice = s + s;
            (s, c) = (twice * c, 1 - twice * s);
        }
        (sine, cosine) = (s, c);
    }

    /// <summary>log(eᵃ + eᵇ).</summary>
    public static double LogSum(double a, double b)
    {
        double larger = Math.Max(a, b);
        return double.IsInfinity(larger) ? larger : larger + Log1p(Exp(-Abs(a - b)));
    }

    /// <inheritdoc cref="LogSum(double, double)"/>
    public static T LogSum<T>(T a, T b)
        where T : IReal<T>
    {
        T larger = T.IfLess(a, b, b, a);
        return T.IfLess(double.MaxValue, Abs(larger), larger, larger + Log1p(Exp(-Abs(a - b))));
    }

    // The Taylor series, 1/2! + x/3! + … + x¹³/15!.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ExpRemainderNearZero<T>(T x)
        where T : IReal<T>
    {
        T sum = 1.0 / 87178291200 + x * (1.0 / 1307674368000);
        sum = 1.0 / 39916800 + x * (1.0 / 479001600 + x * (1.0 / 6227020800 + x * sum));
        sum = 1.0 / 5040 + x * (1.0 / 40320 + x * (1.0 / 362880 + x * (1.0 / 3628800 + x * sum)));
        return 0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * sum))));
    }
}
