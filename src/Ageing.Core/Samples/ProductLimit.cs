namespace Ageing;

/// <summary>Kaplan and Meier's (1958) step function, under right censoring and delayed entry.</summary>
internal sealed class ProductLimit
{
    private double[]? _greenwood;

    public ProductLimit(Lifetimes sample)
    {
        double[] times = sample.Times;
        int steps = 0;
        for (int i = 0; i < times.Length; i++)
            steps += sample.KindAt(i) == ObservationKind.Failure && (i == 0 || times[i] != times[i - 1]) ? 1 : 0;
        (Times, Deaths, AtRisk) = (new double[steps], new double[steps], new double[steps]);
        (Survival, Jumps) = (new double[steps], new double[steps]);

        double[] entries = [.. sample.Entries ?? []];
        double[] entering = entries.Length == 0 ? [] : [.. Enumerable.Range(0, entries.Length).Select(sample.CountAt)];
        if (entries.Length > 0)
            Array.Sort(entries, entering);

        double atRisk = entries.Length == 0 ? sample.Units : 0,
            survival = 1;
        for (int row = 0, entered = 0, step = 0; step < steps;)
        {
            double t = times[row],
                deaths = 0,
                leaving = 0;
            for (; entered < entries.Length && entries[entered] < t; entered++)
                atRisk += entering[entered];
            for (; row < times.Length && times[row] == t; row++)
            {
                leaving += sample.CountAt(row);
                deaths += sample.KindAt(row) == ObservationKind.Failure ? sample.CountAt(row) : 0;
            }
            if (deaths > 0)
            {
                (Times[step], Deaths[step], AtRisk[step]) = (t, deaths, atRisk);
                Jumps[step] = survival * (deaths / atRisk);
                Survival[step++] = survival *= (atRisk - deaths) / atRisk;
            }
            atRisk -= leaving;
        }
    }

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
    public int Steps(double t) => Search.CountAtMost(Times, t);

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

    /// <summary>
    /// When the curve first falls to 1 − p (the middle of a step that lies exactly there); NaN if never.
    /// </summary>
    public double Quantile(double p)
    {
        int at = 0;
        for (int end = Times.Length; at < end;)
        {
            int middle = (at + end) >>> 1;
            (at, end) = Survival[middle] > 1 - p + 1e-10 ? (middle + 1, end) : (at, middle);
        }
        if (at == Times.Length)
            return double.NaN;
        return Abs(Survival[at] - (1 - p)) <= 1e-10 && at + 1 < Times.Length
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
