using Ageing.Notes;

namespace Ageing.Studies;

/// <summary>Evenly spaced times, or evenly spaced percentiles. A single one runs from itself to itself.</summary>
internal sealed record PointRange(double From, double To, double Step, bool IsPercentile)
{
    /// <summary>P1..P9.</summary>
    public static ValueList<PointRange> Deciles { get; } = [new(10, 90, 10, true)];

    /// <summary>The end counts when it is within 1e-9 of a step.</summary>
    public double Count => Math.Floor((To - From) / Step + 1e-9) + 1;

    /// <summary>The times, given how to find the one by which a share has failed.</summary>
    public static double[] Resolve(IEnumerable<PointRange> ranges, Func<double, double> quantile) =>
        [
            .. ranges.SelectMany(range =>
                range.Values().Select(value => range.IsPercentile ? quantile(value / 100) : value)
            ),
        ];

    /// <summary>
    /// The times under a model. Percentiles past the share that can fail are left out, unless that would leave nothing:
    /// then they are taken among the units that can.
    /// </summary>
    public static double[] Resolve(IReadOnlyList<PointRange> ranges, LifetimeModel model)
    {
        if (!model.IsLimited)
            return Resolve(ranges, model.Quantile);
        double[] reached = Array.FindAll(Resolve(ranges, model.Quantile), double.IsFinite);
        return reached.Length > 0 ? reached : Resolve(ranges, model.TimeAmongFailing);
    }

    /// <summary>What there is to say of that; null if the times are just those asked for.</summary>
    public static Note? Caveat(IReadOnlyList<PointRange> ranges, LifetimeModel model)
    {
        if (
            !model.IsLimited
            || Resolve(ranges, model.Quantile) is var times && Array.TrueForAll(times, double.IsFinite)
        )
            return null;
        return Array.Exists(times, double.IsFinite)
            ? new PopulationNotes.PastShare(model.Ceiling.Share)
            : new PopulationNotes.AmongFailing(model.Ceiling.Share);
    }

    public static string Print(IEnumerable<PointRange> ranges) => string.Join(", ", ranges);

    public IEnumerable<double> Values()
    {
        for (int i = 0; i < Count; i++)
            yield return i == 0 ? From : Tidy(From + i * Step);
    }

    public override string ToString()
    {
        string unit = IsPercentile ? "%" : "";
        return From == To ? Exact(From) + unit : $"{Exact(From)}{unit}..{Exact(To)}{unit} by {Exact(Step)}{unit}";
    }

    // Three steps of 0.1 come to 0.3, as written, and not to 0.30000000000000004.
    private static double Tidy(double value) => value is > 1e-12 and < 1e15 ? (double)(decimal)value : value;
}
