namespace Ageing.Numerics.Numbers;

/// <summary>
/// A number of about 32 digits whose exponent reaches 10^±10¹⁵, and that knows how wrong it may be.
/// </summary>
/// <param name="Digits">The value over 2^exponent.</param>
/// <param name="Exponent">A whole number, chosen so that the digits or their error lie between 1 and 2.</param>
/// <param name="Error">A bound on the error of the digits.</param>
internal readonly record struct Wide(DoubleDouble Digits, double Exponent, double Error)
{
    // The relative error of one operation on a double-double.
    private const double Rounding = 1e-31;

    // Past this, exponents would no longer add exactly.
    private const double Farthest = 2e15;

    // Below 2 to this power, x² changes no digit of x.
    private const double Linear = -120;

    public bool IsZero => Digits.High == 0 && Error == 0;

    public double RelativeError => Error == 0 ? 0 : Error / Abs(Digits.High);

    public double AbsoluteError => Doubled(Error, Shift);

    /// <summary>The nearest double, which may be zero or infinite.</summary>
    public double Value => Doubled(Digits.High, Shift);

    private int Shift => (int)Math.Clamp(Exponent, -2000, 2000);

    private DoubleDouble Plain => new(Value, Doubled(Digits.Low, Shift));

    public static implicit operator Wide(double value) => Of(value, 0, 0);

    public static Wide operator -(Wide a) => a with { Digits = -a.Digits };

    public static Wide operator -(Wide a, Wide b) => a + -b;

    public static Wide operator +(Wide a, Wide b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        if (!double.IsFinite(a.Digits.High + b.Digits.High))
            return a.Digits.High + b.Digits.High;
        (Wide large, Wide small) = a.Exponent < b.Exponent ? (b, a) : (a, b);
        double factor = Doubled(1, (int)Math.Max(small.Exponent - large.Exponent, -900));
        DoubleDouble sum = large.Digits + new DoubleDouble(small.Digits.High * factor, small.Digits.Low * factor);
        bool exact = large.Digits.Low == 0 && small.Digits.Low == 0 && large.Exponent - small.Exponent < 900;
        return Of(sum, large.Exponent, large.Error + small.Error * factor + (exact ? 0 : Rounding * Abs(sum.High)));
    }

    public static Wide operator *(Wide a, Wide b)
    {
        double error = a.Error * (Abs(b.Digits.High) + b.Error) + b.Error * Abs(a.Digits.High);
        return a.IsZero || b.IsZero ? 0 : Rounded(a.Digits * b.Digits, a.Exponent + b.Exponent, error);
    }

    public static Wide operator /(Wide a, Wide b)
    {
        if (a.IsZero || !(b.RelativeError < 0.5))
            return a.IsZero ? a : double.NaN;
        DoubleDouble quotient = a.Digits / b.Digits;
        double error = a.Error / Abs(b.Digits.High) + 2 * Abs(quotient.High) * b.RelativeError;
        return Rounded(quotient, a.Exponent - b.Exponent, error);
    }

    /// <summary>A double that is right only to this share of itself.</summary>
    public static Wide Inexact(double value, double share) => Of(value, 0, share * Abs(value));

    /// <summary>Whether this is less than a share of another number, in size.</summary>
    public bool IsWithin(double share, Wide other) =>
        other.Digits.High != 0
        && Doubled(Abs(Digits.High) + Error, (int)Math.Clamp(Exponent - other.Exponent, -2000, 2000))
            < share * Abs(other.Digits.High);

    public static Wide Exp(Wide x)
    {
        if (!(Abs(x.Value) < Farthest / 2))
        {
            if (!(x.RelativeError < 0.1) || double.IsNaN(x.Value))
                return double.NaN;
            return x.Value > 0 || double.IsInfinity(x.Digits.High) ? Math.Exp(x.Value) : new Wide(0, -Farthest, 1);
        }
        double doublings = Math.Round(x.Value / LogTwo);
        DoubleDouble digits = DoubleDouble.Exp(x.Plain - DoubleDouble.PreciseLogTwo * doublings);
        double doubt = x.AbsoluteError + Rounding * Abs(x.Value);
        return Rounded(digits, doublings, digits.High * Elementary.Expm1(doubt));
    }

    public static Wide Log(Wide x)
    {
        if (!(x.RelativeError < 0.5))
            return double.NaN;
        DoubleDouble log = DoubleDouble.Log(x.Digits) + DoubleDouble.PreciseLogTwo * x.Exponent;
        return Rounded(log, 0, 2 * x.RelativeError + (x.Digits == 1 ? 0 : Rounding));
    }

    public static Wide Expm1(Wide x)
    {
        if (!x.IsWithin(0.5, 1))
            return Exp(x) - 1;
        return x.Exponent < Linear ? Rounded(x) : Rounded(DoubleDouble.Expm1(x.Plain), 0, 2 * x.AbsoluteError);
    }

    public static Wide Log1p(Wide x)
    {
        if (!x.IsWithin(0.3, 1))
            return Log(1 + x);
        return x.Exponent < Linear ? Rounded(x) : Rounded(DoubleDouble.Log1p(x.Plain), 0, 2 * x.AbsoluteError);
    }

    public static Wide Sqrt(Wide x) => Exp(0.5 * Log(x));

    // Math.ScaleB is a call, and most shifts need only a product.
    private static double Doubled(double value, int times) =>
        Math.Abs(times) < 1000
            ? value * BitConverter.Int64BitsToDouble((times + 1023L) << 52)
            : Math.ScaleB(value, times);

    private static Wide Rounded(Wide x) => Rounded(x.Digits, x.Exponent, x.Error);

    private static Wide Rounded(DoubleDouble digits, double exponent, double error) =>
        Of(digits, exponent, error + Rounding * Abs(digits.High));

    private static Wide Of(DoubleDouble digits, double exponent, double error)
    {
        if (!double.IsFinite(digits.High))
            return new(digits.High, 0, 0);
        double size = Math.Max(Abs(digits.High), error);
        if (size == 0)
            return default;
        if (!double.IsFinite(size) || exponent > Farthest)
            return new(double.NaN, 0, 0);
        if (exponent < -Farthest)
            return new(0, -Farthest, 1);
        int shift = Math.ILogB(size);
        DoubleDouble scaled = new(Doubled(digits.High, -shift), Doubled(digits.Low, -shift));
        return new(scaled, exponent + shift, Doubled(error, -shift));
    }
}
