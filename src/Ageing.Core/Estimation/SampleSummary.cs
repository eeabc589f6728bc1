using Ageing.Estimation;

namespace Ageing;

/// <summary>A sample in a few numbers. Whatever censoring hides is NaN.</summary>
public sealed record SampleSummary
{
    internal SampleSummary(Lifetimes sample, CancellationToken cancellation)
    {
        Units = sample.Units;
        var estimators = new Estimators(sample, new(), cancellation);
        bool known = sample.Events > 0 && !estimators.LacksPercentiles;
        (LowerQuartile, Median, UpperQuartile) = (Quartile(0.25), Quartile(0.5), Quartile(0.75));
        if (!sample.IsComplete)
            return;

        // In units of the largest time, so that no power overflows.
        (Minimum, Maximum) = (sample.Times[0], sample.Times[^1]);
        double centre = sample.AreAllEqual ? 1 : Moment(0, 1);
        double variance = Moment(centre, 2);
        (Mean, StandardDeviation) = (Maximum * centre, Maximum * Sqrt(variance * Units / (Units - 1)));
        (Skewness, Kurtosis) = (Moment(centre, 3) / Math.Pow(variance, 1.5), Moment(centre, 4) / Square(variance));

        double Quartile(double share) =>
            known && estimators.Percentile(share) is var time && double.IsFinite(time) ? time : double.NaN;

        double Moment(double about, int order) =>
            sample.Times.Select((t, row) => sample.CountAt(row) * Math.Pow(t / Maximum - about, order)).Sum() / Units;
    }

    /// <summary>The number of units.</summary>
    public double Units { get; }

    /// <summary>The mean.</summary>
    public double Mean { get; } = double.NaN;

    /// <summary>The standard deviation, with n − 1.</summary>
    public double StandardDeviation { get; } = double.NaN;

    /// <summary>The third standardised moment, with n.</summary>
    public double Skewness { get; } = double.NaN;

    /// <summary>The fourth, which is 3 for a normal law.</summary>
    public double Kurtosis { get; } = double.NaN;

    /// <summary>The shortest life.</summary>
    public double Minimum { get; } = double.NaN;

    /// <summary>
    /// The first quartile: R's type 7 for a complete sample, and otherwise Kaplan–Meier's or Turnbull's.
    /// </summary>
    public double LowerQuartile { get; }

    /// <summary>The second.</summary>
    public double Median { get; }

    /// <summary>The third.</summary>
    public double UpperQuartile { get; }

    /// <summary>The longest life.</summary>
    public double Maximum { get; } = double.NaN;
}
