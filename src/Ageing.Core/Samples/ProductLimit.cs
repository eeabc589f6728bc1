using Ageing.Numerics.Ordering;

namespace Ageing.Samples;

/// <summary>Kaplan and Meier's (1958) step function, under right censoring and delayed entry.</summary>
internal sealed class ProductLimit
{
    // A product of many ratios is this near to a share that it equals exactly.
    private const double OnStep = 1e-10;

    private double[]? _greenwood;

    public ProductLimit(RiskSets sets)
    {
        (RiskSets, Times, Deaths, AtRisk) = (sets, sets.Times, sets.Deaths, sets.AtRisk);
        if (sets.Ranks?.Curve is { } alike)
        {
            (Survival, Jumps, _greenwood) = (alike.Survival, alike.Jumps, alike._greenwood);
            return;
        }
        (Survival, Jumps) = (new double[Times.Length], new double[Times.Length]);
        double survival = 1;
        for (int i = 0; i < Times.Length; i++)
        {
            Jumps[i] = survival * (Deaths[i] / AtRisk[i]);
            survival *= (AtRisk[i] - Deaths[i]) / AtRisk[i];
            Survival[i] = survival;
        }
        sets.Ranks?.Curve = this;
    }

    public RiskSets RiskSets { get; }

    /// <summary>The distinct failure times.</summary>
    public double[] Times { get; }
    public double[] Deaths { get; }
    public double[] AtRisk { get; }

    /// <summary>The curve just after each time.</summary>
    public double[] Survival { get; }
    public double[] Jumps { get; }

    /// <summary>The mass beyond the last failure: positive when the last time is a suspension.</summary>
    public double Leftover => After(Times.Length);

    /// <summary>How many steps have been taken by this time.</summary>
    public int Steps(double t) => Ascending.CountAtMost(Times, t);

    public double After(int steps) => steps == 0 ? 1 : Survival[steps - 1];

    public double At(double t) => After(Steps(t));

    /// <summary>Greenwood's variance of log S after so many steps.</summary>
    public double Greenwood(int steps)
    {
        if (_greenwood is null)
        {
            var sums = new double[Times.Length + 1];
            for (int i = 0; i < Times.Length; i++)
                sums[i + 1] = sums[i] + Deaths[i] / (AtRisk[i] * (AtRisk[i] - Deaths[i]));
            _greenwood = sums;
        }
        return _greenwood[steps];
    }

    /// <summary>H after so many steps, with bounds that are symmetric in its log.</summary>
    public Estimate CumulativeHazard(int steps, double critical)
    {
        double hazard = -Log(After(steps));
        return Estimate.Around(hazard, critical * Sqrt(Greenwood(steps)) / hazard);
    }

    /// <summary>
    /// When the curve first falls to 1 − p (the middle of a step that lies exactly there); NaN if never.
    /// </summary>
    public double Quantile(double p)
    {
        int at = 0;
        for (int end = Times.Length; at < end;)
        {
            int middle = (at + end) >>> 1;
            (at, end) = Survival[middle] > 1 - p + OnStep ? (middle + 1, end) : (at, middle);
        }
        if (at == Times.Length)
            return double.NaN;
        return Abs(Survival[at] - (1 - p)) <= OnStep && at + 1 < Times.Length
            ? (Times[at] + Times[at + 1]) / 2
            : Times[at];
    }

    /// <summary>R's type 7 quantile of the failure times, as if each were repeated in proportion to its jump.</summary>
    public double InterpolatedQuantile(double p, double failures)
    {
        double position = p * (failures - 1),
            below = Math.Floor(position);
        double low = Ranked(below);
        return position == below ? low : low + (position - below) * (Ranked(below + 1) - low);

        double Ranked(double rank) => Quantile((rank + 0.5) / failures * (1 - Leftover));
    }
}
