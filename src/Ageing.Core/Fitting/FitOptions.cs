using Ageing.Laws.Parameters;

namespace Ageing;

/// <summary>The methods of estimation, named as a script spells them.</summary>
public enum FitMethod
{
    /// <summary>Maximum likelihood. It takes every kind of observation.</summary>
    Mle,

    /// <summary>Maximum product of spacings. It takes right censoring and delayed entry.</summary>
    Mps,

    /// <summary>Least squares on the cdf.</summary>
    Lse,

    /// <summary>Weighted least squares on the cdf.</summary>
    Wlse,

    /// <summary>The least Cramér–von Mises statistic.</summary>
    Cvm,

    /// <summary>The least Anderson–Darling statistic.</summary>
    Ade,

    /// <summary>Least squares on the quantiles.</summary>
    Pce,

    /// <summary>Equation 11 of Pandey, Singh and Saha (2024), for their family only.</summary>
    PcePandey,

    /// <summary>Rank regression of log time on Benard's median ranks. It takes right censoring.</summary>
    Rrx,

    /// <summary>Rank regression of the median ranks on log time. It takes right censoring.</summary>
    Rry,
}

/// <summary>How confidence bounds are found.</summary>
public enum IntervalMethod
{
    /// <summary>From the observed information, on a scale that keeps the bounds in range.</summary>
    Wald,

    /// <summary>From the profile likelihood.</summary>
    Profile,

    /// <summary>Percentiles of refits to resampled units.</summary>
    Bootstrap,

    /// <summary>From the profile likelihood, corrected so that the bounds keep their level with few failures.</summary>
    Calibrated,
}

/// <summary>Whether a fit found what it looked for.</summary>
public enum FitStatus
{
    /// <summary>A strict optimum inside the parameters' range.</summary>
    Ok,

    /// <summary>The optimum lies on the edge of the range, or a limited share cannot be told from 1.</summary>
    Boundary,

    /// <summary>Many parameter values give the same best law.</summary>
    NotIdentifiable,

    /// <summary>The fit keeps improving as a parameter runs away.</summary>
    NoMaximum,

    /// <summary>The method cannot be applied to these data.</summary>
    Failed,

    /// <summary>A strict optimum inside the range, although the fit is better still toward an edge.</summary>
    Local,
}

/// <summary>How to fit.</summary>
public sealed record FitOptions
{
    /// <summary>The method of estimation.</summary>
    public FitMethod Method { get; init; }

    /// <summary>Parameters to hold at given values, by name.</summary>
    public IReadOnlyDictionary<string, double>? Fixed { get; init; }

    /// <summary>How the law depends on the sample's columns; null if it does not.</summary>
    public Regression? Regression { get; init; }

    /// <summary>How bounds are found.</summary>
    public IntervalMethod Interval { get; init; }

    /// <summary>The confidence level.</summary>
    public double Level
    {
        get;
        init => field = Confidence.Checked(value);
    } = Confidence.Usual;

    /// <summary>The number of bootstrap resamples.</summary>
    public int Resamples
    {
        get;
        init => field = Confidence.CheckedReplicates(value);
    } = 2000;

    /// <summary>The seed of the bootstrap.</summary>
    public long Seed { get; init; } = 1;

    /// <exception cref="ArgumentException">
    /// A parameter that is fixed or that varies does not suit the family.
    /// </exception>
    internal Candidate CandidateOf(Family family)
    {
        var candidate = Candidate.Of(family, Fixed);
        return Regression?.Objection(candidate) is { } objection ? throw new ArgumentException(objection) : candidate;
    }
}
