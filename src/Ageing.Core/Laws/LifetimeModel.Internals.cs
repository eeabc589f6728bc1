using Ageing.Laws;

namespace Ageing;

// What each kind of model supplies, and what is derived from that for all of them.
public abstract partial class LifetimeModel
{
    internal const double Earliest = 1e-280,
        Latest = 1e280;

    private protected const double ClosedFormAccuracy = 1e-11;

    // log H of the upper tail's landmarks, and log R of the lower's: out to a probability of 1e-12.
    private static readonly double[] LandmarkDepths = [-0.1, 0.2, 0.5, 0.85, 1.2, 1.6, 2, 2.45, 2.9, 3.319];

    private double[]? _reach;
    private double[]? _landmarks;
    private double _median = double.NaN;

    internal virtual (double Start, double End) Support => (0, double.PositiveInfinity);

    /// <summary>The times at which the density may jump or be infinite, with the two ends of the support.</summary>
    internal virtual IEnumerable<double> Edges => [Support.Start, Support.End];

    /// <summary>A model with the same entropies, whose support starts at zero if that can be arranged.</summary>
    internal virtual LifetimeModel Unshifted => this;

    /// <summary>The families of which it is built. Two that a user has defined may share a name.</summary>
    internal abstract IEnumerable<Family> Families { get; }

    /// <summary>How many families one evaluation calls.</summary>
    internal virtual long Size => 1;
    internal virtual int Depth => 1;

    /// <summary>The relative accuracy of functions of time. Smaller differences are ties.</summary>
    internal virtual double Accuracy => ClosedFormAccuracy;

    /// <summary>Whether a user's formula is among its families.</summary>
    internal bool HasFormula => Accuracy > ClosedFormAccuracy && Families.Any(family => family.MayLoseDigits);

    internal double Median => double.IsNaN(_median) ? _median = TimeAt(Level.Median) : _median;

    /// <summary>Whether some units never fail.</summary>
    internal virtual bool IsLimited => false;

    /// <summary>The share that ever fails.</summary>
    internal virtual Level Ceiling => IsLimited ? Level.Of(At(Reach.Last)) : Level.All;

    /// <summary>The median of the units that ever fail, which is always finite.</summary>
    internal double Middle => IsLimited ? TimeAmongFailing(0.5) : Median;

    /// <summary>The parts that a figure shows under the whole.</summary>
    internal virtual IReadOnlyList<ShownPart> Shown => [];

    /// <summary>Ascending times between which the law has no narrow feature.</summary>
    internal IReadOnlyList<double> Landmarks =>
        _landmarks ??= [
            .. Quantiles(LandmarkDepths).Append(Middle).Concat(PartLandmarks).Where(IsInside).Distinct().Order(),
        ];

    /// <summary>The first and last times at which the law can be computed.</summary>
    internal (double First, double Last) Reach =>
        (_reach ??= new ReachFinder(this).Find()) is var ends ? (ends[0], ends[1]) : default;

    /// <summary>The model in a few digits and a few words, for a legend or a note.</summary>
    internal virtual string Brief => ToString() is var text && text.Length > 44 ? text[..43] + "…" : text;

    private protected virtual IEnumerable<double> PartLandmarks => [];

    /// <summary>A log time at or near which the law can be computed, even if it is narrow.</summary>
    internal virtual double Anchor => 0;

    /// <summary>The law at a time t > 0.</summary>
    internal abstract Profile<Real> At(double t);

    /// <summary>The quantile.</summary>
    internal virtual double TimeAt(Level level) => Inversion.Solve(this, level);

    /// <summary>log E Xʳ, where it has a closed form.</summary>
    internal virtual double? LogMoment(double r) => null;

    /// <summary>log F at each time, followed by log S at each.</summary>
    internal virtual double[] LogTails(double[] times)
    {
        var logs = new double[2 * times.Length];
        for (int i = 0; i < times.Length; i++)
        {
            Profile<Real> at = At(times[i]);
            (logs[i], logs[times.Length + i]) = (at.LogCdf, at.LogSurvival);
        }
        return logs;
    }

    internal bool IsInside(double t) => t > Support.Start && t < Support.End && t >= Reach.First && t <= Reach.Last;

    /// <summary>The times at which log H, and those at which log R, take the given values.</summary>
    internal IEnumerable<double> Quantiles(IEnumerable<double> depths) =>
        depths
            .Select(Level.FromLogHazard)
            .SelectMany(level => new[] { AmongFailing(level), AmongFailing(level.Mirror()) });

    /// <summary>The time by which this share of the units that ever fail have done so.</summary>
    internal double TimeAmongFailing(double share) => AmongFailing(Level.Of(share));

    private double AmongFailing(Level level) => TimeAt(level.Times(-Ceiling.CumulativeReversed));
}
