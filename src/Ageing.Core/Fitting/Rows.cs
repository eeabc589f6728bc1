using System.Runtime.CompilerServices;

namespace Ageing;

/// <summary>What one row adds to the quantity that a fit minimises.</summary>
internal enum Loss
{
    Density,
    Survival,
    Cdf,
    Between,
    Squares,
    AndersonDarling,
    Pandey,
    Ordinate,
    Quantile,
    LogQuantile,
}

/// <summary>
/// Rows that share a loss, as columns: a time, a second number whose meaning the loss gives, and a weight.
/// </summary>
internal sealed class Rows(Loss loss, int capacity)
{
    public const int Width = 4;

    public Loss Loss => loss;
    public int Count { get; set; }

    /// <summary>The fourth column holds the current quantiles, for the losses that need them.</summary>
    public double[][] Columns { get; } = Allocate(loss, capacity);

    public int Capacity => Columns[0].Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double time, double other, double weight)
    {
        (Columns[0][Count], Columns[2][Count]) = (time, weight);
        if (loss >= Loss.Between)
            Columns[1][Count] = other;
        Count++;
    }

    /// <summary>Adds a row, or adds its weight to the last one if that is at the same time.</summary>
    public void Merge(double time, double weight)
    {
        if (Count > 0 && Columns[0][Count - 1] == time)
            Columns[2][Count - 1] += weight;
        else
            Add(time, 0, weight);
    }

    /// <summary>
    /// The row's contribution. Densities are those of log t, so that the sum does not depend on the unit.
    /// </summary>
    public static T Of<T>(Loss loss, Family family, ReadOnlySpan<T> p, ReadOnlySpan<T> row)
        where T : IReal<T>
    {
        (T t, T other, T weight) = (row[0], row[1], row[2]);
        return loss switch
        {
            Loss.Density => -weight * family.At(t, p).LogDensity,
            Loss.Survival => -weight * family.At(t, p).LogSurvival,
            Loss.Cdf => -weight * family.At(t, p).LogCdf,
            Loss.Between => -weight * Profile.LogBetween(family.At(t, p), family.At(other, p)),
            Loss.Squares => weight * Square(Cdf(family.At(t, p)) - other),
            Loss.AndersonDarling => AndersonDarling(family.At(t, p), other, weight),
            Loss.Pandey => weight * Square(other * (t + p[0]) - t * Exp(-p[0] / t)),
            Loss.Ordinate => weight * Square(family.Ordinate(t, p) - other),
            Loss.Quantile => weight * Square(t - Quantile(family, p, row[3], other)),
            _ => weight * Square(LogRatio(t, Quantile(family, p, row[3], other))),
        };
    }

    private static T Cdf<T>(Profile<T> at)
        where T : IReal<T> => at.IsReversed ? Exp(at.LogCdf) : -Expm1(at.LogSurvival);

    private static T AndersonDarling<T>(Profile<T> at, T share, T weight)
        where T : IReal<T> => -weight * (share * at.LogCdf + (1 - share) * at.LogSurvival);

    // Two Newton steps from the exact quantile leave its value alone and give it its first two derivatives.
    private static T Quantile<T>(Family family, ReadOnlySpan<T> p, T t, T logHazard)
        where T : IReal<T>
    {
        for (int i = 0; i < 2; i++)
        {
            Profile<T> at = family.At(t, p);
            t *= Exp((logHazard - at.LogCumulativeHazard) / Exp(at.LogIntensity));
        }
        return t;
    }

    private static double[][] Allocate(Loss loss, int capacity) =>
        [
            new double[capacity],
            new double[loss >= Loss.Between ? capacity : 0],
            new double[capacity],
            new double[loss >= Loss.Quantile ? capacity : 0],
        ];
}
