using System.Runtime.CompilerServices;
using Ageing.Laws;

namespace Ageing.Fitting.Criteria;

/// <summary>What one row adds to the quantity that a fit minimises.</summary>
internal sealed class Loss
{
    // Where log H rises by less than this across an interval, the trapezoid rule is right to ten digits, and the
    // difference of the tails is not.
    private const double NarrowRise = 1e-5;

    // Ends closer than this share of the time may leave too few digits in the difference of their tails.
    private const double Close = 1e-6;

    private readonly Kind _kind;

    private Loss(Kind kind) => _kind = kind;

    private enum Kind
    {
        Density,
        Survival,
        Cdf,
        Between,
        NarrowBetween,
        Squares,
        AndersonDarling,
        Pandey,
        Ordinate,
        Quantile,
        LogQuantile,
    }

    public static int Count { get; } = Enum.GetNames<Kind>().Length;

    public static Loss Density { get; } = new(Kind.Density);
    public static Loss Survival { get; } = new(Kind.Survival);
    public static Loss Cdf { get; } = new(Kind.Cdf);
    public static Loss Between { get; } = new(Kind.Between) { HasSecond = true };

    /// <summary>An interval whose ends are close, which may or may not make it narrow beside the law.</summary>
    public static Loss NarrowBetween { get; } = new(Kind.NarrowBetween) { HasSecond = true };
    public static Loss Squares { get; } = new(Kind.Squares) { HasSecond = true };
    public static Loss AndersonDarling { get; } = new(Kind.AndersonDarling) { HasSecond = true };
    public static Loss Pandey { get; } = new(Kind.Pandey) { HasSecond = true };
    public static Loss Ordinate { get; } = new(Kind.Ordinate) { HasSecond = true };
    public static Loss Quantile { get; } = new(Kind.Quantile) { HasSecond = true, NeedsQuantiles = true };
    public static Loss LogQuantile { get; } = new(Kind.LogQuantile) { HasSecond = true, NeedsQuantiles = true };

    /// <summary>A place of its own below <see cref="Count"/>.</summary>
    public int Index => (int)_kind;

    /// <summary>Whether a row has a number beside its time: an interval's end, or a target.</summary>
    public bool HasSecond { get; private init; }

    /// <summary>Whether a row needs the law's quantile at its target, which is then a log H.</summary>
    public bool NeedsQuantiles { get; private init; }

    /// <summary>The loss for P(lower &lt; X ≤ upper), where lower may be 0 and upper may be infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Loss OfMass(double lower, double upper)
    {
        if (double.IsPositiveInfinity(upper))
            return Survival;
        if (lower == 0)
            return Cdf;
        return AreClose(lower, upper) ? NarrowBetween : Between;
    }

    public static bool AreClose(double lower, double upper) => upper - lower < Close * upper;

    /// <summary>A row's share. Densities are those of log t, so that the sum does not depend on the unit.</summary>
    public T Of<T>(Family family, ReadOnlySpan<T> p, ReadOnlySpan<T> row)
        where T : IReal<T>
    {
        (T t, T second, T weight, T quantile) = (row[0], row[1], row[2], row[3]);
        return _kind switch
        {
            Kind.Density => -weight * family.At(t, p).LogDensity,
            Kind.Survival => -weight * family.At(t, p).LogSurvival,
            Kind.Cdf => -weight * family.At(t, p).LogCdf,
            Kind.Between => -weight * Profile.LogBetween(family.At(t, p), family.At(second, p)),
            Kind.NarrowBetween => -weight * LogNarrow(family.At(t, p), family.At(second, p), Log1p((second - t) / t)),
            Kind.Squares => weight * Square(CdfOf(family.At(t, p)) - second),
            Kind.AndersonDarling => -weight * LogTails(family.At(t, p), second),
            Kind.Pandey => weight * Square(second * (t + p[0]) - t * Exp(-p[0] / t)),
            Kind.Ordinate => weight * Square(family.Ordinate(t, p) - second),
            Kind.Quantile => weight * Square(t - WithSlopes(family, p, quantile, second)),
            _ => weight * Square(LogRatio(t, WithSlopes(family, p, quantile, second))),
        };
    }

    private static T LogNarrow<T>(Profile<T> lower, Profile<T> upper, T logWidth)
        where T : IReal<T>
    {
        T rise = Exp(upper.LogIntensity) * logWidth;
        T trapezoid = 0.5 * (lower.LogDensity + upper.LogDensity) + Log(logWidth);
        return T.IfLess(rise, NarrowRise, trapezoid, Profile.LogBetween(lower, upper));
    }

    private static T CdfOf<T>(Profile<T> at)
        where T : IReal<T> => at.IsReversed ? Exp(at.LogCdf) : -Expm1(at.LogSurvival);

    private static T LogTails<T>(Profile<T> at, T share)
        where T : IReal<T> => share * at.LogCdf + (1 - share) * at.LogSurvival;

    // Two steps along the slope at the exact quantile leave its value alone and give it its first two derivatives.
    private static T WithSlopes<T>(Family family, ReadOnlySpan<T> p, T t, T logHazard)
        where T : IReal<T>
    {
        Profile<T> at = family.At(t, p);
        T pace = Routine.Frozen(Exp(-(at.IsReversed ? at.LogReversedIntensity : at.LogIntensity)));
        t *= Exp(pace * Quantiles.Shortfall(at, logHazard));
        return t * Exp(pace * Quantiles.Shortfall(family.At(t, p), logHazard));
    }
}
