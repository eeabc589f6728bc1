using Ageing.Laws.Properties;
using Ageing.Numerics.Optimisation;

namespace Ageing.Laws.Formulas;

/// <summary>
/// A member of a family given by its cdf, survival function or cumulative hazard. Where the rewritten formula
/// still cancels in a tail, that tail is computed in double-double arithmetic instead.
/// </summary>
internal sealed class DirectModel(DirectFamily family, double[] values) : FamilyModel(family, values)
{
    private const double LogShallowTail = -9,
        TestedTail = 1e-18,
        DeepestTail = 1e-22;

    private Calibration? _calibration;

    internal override double Accuracy => 1e-8;

    private protected override double Anchor => Log((_calibration ??= Calibrate()).Median);

    private FunctionKind Kind => family.Definition.Function.Kind;

    internal override Profile<Real> At(double t)
    {
        Profile<Real> fast = base.At(t);
        if (Math.Min(fast.LogCdf, fast.LogSurvival) > LogShallowTail && !double.IsNaN(fast.LogDensity))
            return fast;

        Calibration calibration = _calibration ??= Calibrate();
        if (t < calibration.Median ? calibration.LowerIsSound : calibration.UpperIsSound)
            return fast;
        Profile<Real> precise = Precise(t, calibration.Start, calibration.End);
        return SmallerTail(precise) > DeepestTail ? precise : Profile<Real>.Unknown;
    }

    private static double SmallerTail(in Profile<Real> at) => Exp(Math.Min(at.LogCdf, at.LogSurvival));

    private Calibration Calibrate()
    {
        // Weights such as 0.3 and 0.7 do not add up to exactly 1, so the formula's own limits are the reference.
        double far = Log(Latest),
            falls = Kind == FunctionKind.Survival ? 1 : 0;
        DoubleDouble start = Limit(Earliest, falls),
            end = Limit(Latest, 1 - falls);
        double median = family.LogMedian(Values);
        return new(Exp(median), start, end, IsSound(-far), IsSound(far));

        bool IsSound(double toward)
        {
            double t = Exp(
                Search.Boundary(u => SmallerTail(Precise(Exp(u), start, end)) > TestedTail, median, toward, 25)
            );
            (Profile<Real> fast, Profile<Real> precise) = (base.At(t), Precise(t, start, end));
            return Abs(SmallerTail(fast) / SmallerTail(precise) - 1) < 1e-9
                    && Abs(fast.LogDensity - precise.LogDensity).Value < 1e-9
                || double.IsNaN(precise.LogDensity);
        }
    }

    private DoubleDouble Limit(double t, double expected) =>
        Formula(t).Value is var value && Abs(value.High - expected) < 1e-14 ? value : expected;

    private (DoubleDouble Value, double Slope) Formula(double t)
    {
        Span<DoubleDouble> results = [0, 0];
        family.AsWritten.Run<DoubleDouble>(Array.ConvertAll(Values, value => (DoubleDouble)value), t, results);
        return (results[0], results[1].High);
    }

    private Profile<Real> Precise(double t, DoubleDouble start, DoubleDouble end)
    {
        (DoubleDouble value, double slope) = Formula(t);
        if (Kind == FunctionKind.Cumhazard)
            return Profile.FromHazard<Real>((value - start).High, Log(slope));
        double sign = Kind == FunctionKind.Cdf ? 1 : -1,
            logDensity = Log(sign * slope);
        double cdf = sign * (value - start).High,
            survival = sign * (end - value).High;
        return Profile.FromTail<Real>(cdf - survival, logDensity, logDensity - Log(Math.Min(cdf, survival)));
    }

    private sealed record Calibration(
        double Median,
        DoubleDouble Start,
        DoubleDouble End,
        bool LowerIsSound,
        bool UpperIsSound
    );
}
