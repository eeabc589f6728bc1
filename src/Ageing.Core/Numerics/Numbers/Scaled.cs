namespace Ageing.Numerics.Numbers;

/// <summary>A number as factor·exp(log), which neither overflows nor underflows.</summary>
internal readonly record struct Scaled(double Log, double Factor = 1)
{
    public static Scaled Zero => new(double.NegativeInfinity);
    public static Scaled Unknown => new(double.NaN);

    public double LogSize => Log + Math.Log(Abs(Factor));
    public bool Diverges => double.IsPositiveInfinity(Log);

    /// <summary>The plain number: infinite only if it diverges, and NaN if it is finite but too large.</summary>
    public double Value => Diverges || !(LogSize > 709.78) ? Math.CopySign(Exp(LogSize), Factor) : double.NaN;

    public static Scaled operator +(Scaled a, Scaled b)
    {
        if (a.Diverges && b.Diverges && a.Factor * b.Factor < 0)
            return Unknown;
        if (a.Diverges || b.Diverges)
            return a.Diverges ? a : b;
        double log = Math.Max(a.Log, b.Log);
        return double.IsNegativeInfinity(log) ? Zero : new(log, a.Over(log) + b.Over(log));
    }

    public double Over(double log) => double.IsNegativeInfinity(Log) ? 0 : Factor * Exp(Log - log);
}
