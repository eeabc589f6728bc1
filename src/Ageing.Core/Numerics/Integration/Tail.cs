namespace Ageing.Numerics.Integration;

/// <summary>What lies beyond one end of an integral, and the log of how wrong that may be.</summary>
internal sealed record Tail(Scaled Beyond, double LogDoubt)
{
    // Slopes of the integrand's log are known to about this.
    private const double SlopeNoise = 1e-8;

    // An outward slope that has lost less than this share of itself is not turning down.
    private const double SteadyShare = 0.01;

    // Only over so long a distance can a power of it be told from a slow exponential.
    private const double LeastForPower = 200;

    // The power dominates if the exponential's rate is less than this share of the power's own slope.
    private const double NegligibleRate = 0.1;

    // A power diverges from −1 up. The margin allows for the error in reading it.
    private const double DivergentPower = -1.05;

    // An end that neither falls nor clearly diverges may hide this many times its own height.
    private const double UnknownReach = 1e6;

    public bool Diverges => Beyond.Diverges;

    public static Tail At(Func<double, Scaled> function, double end, double middle)
    {
        Scaled last = function(end);
        if (double.IsNegativeInfinity(last.LogSize))
            return new(Scaled.Zero, double.NegativeInfinity);

        double distance = Abs(end - middle);
        double span = distance / 12;
        double outer = Slope(end);
        double inner = Slope((end + middle) / 2);
        if (last.Diverges || KeepsRising(inner, outer) || FallsTooSlowly(inner, outer, distance))
            return new(new(double.PositiveInfinity, Math.Sign(last.Factor)), double.NegativeInfinity);
        if (!(outer < 0))
            return new(Scaled.Zero, last.LogSize + Log(UnknownReach));

        // The log and the factor each go on in a straight line, which is exact for f·log f at a power-law edge.
        (Scaled near, Scaled nearer) = (function(Inward(end)), function(Inward(Inward(end))));
        double decay = (near.Log - last.Log) / span;
        double drift = Abs(nearer.Log - 2 * near.Log + last.Log) / Square(span * decay);
        Scaled beyond =
            decay > -outer / 2
                ? new(last.Log - Log(decay), last.Factor + (last.Factor - near.Factor) / (span * decay))
                : new(last.Log - Log(-outer), last.Factor);
        return new(beyond, beyond.LogSize + Log(drift < 1 ? drift : 1));

        double Inward(double u) => u - Math.CopySign(span, end - middle);
        double Slope(double u) => (function(u).LogSize - function(Inward(u)).LogSize) / span;
    }

    private static bool KeepsRising(double inner, double outer) =>
        outer > -SlopeNoise && outer > inner - SteadyShare * Abs(inner) - SlopeNoise;

    // Reads the slope as rate + power/distance, so that the integrand is exp(rate·distance)·distance^power.
    private static bool FallsTooSlowly(double inner, double outer, double distance)
    {
        double power = (inner - outer) * distance;
        double rate = 2 * outer - inner;
        bool isPower = distance > LeastForPower && outer > -1 && Abs(rate) < NegligibleRate * Abs(power) / distance;
        return isPower && power > DivergentPower;
    }
}
