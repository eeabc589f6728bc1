using Ageing.Laws.Properties;

namespace Ageing;

/// <summary>The nonparametric estimators, named as a script spells them.</summary>
public enum Estimator
{
    /// <summary>An average of monotone splines; for survival and the cdf, Kaplan–Meier or Turnbull.</summary>
    Auto,

    /// <summary>The ageing intensity from counts in classes.</summary>
    Classical,

    /// <summary>Kernel smoothing; for the ageing intensity, that of Rasin, Sunoj and Poduval (2023).</summary>
    Kernel,

    /// <summary>The kernel density and cdf, put into the function's formula.</summary>
    Plugin,

    /// <summary>Kaplan–Meier.</summary>
    Km,

    /// <summary>Turnbull's estimator for interval-censored data.</summary>
    Turnbull,

    /// <summary>Nelson–Aalen.</summary>
    Na,

    /// <summary>The mean residual life with no smoothing.</summary>
    Empirical,

    /// <summary>The mean residual life with a smoothed numerator.</summary>
    V1,

    /// <summary>The mean residual life with a smoothed denominator.</summary>
    V2,

    /// <summary>The mean residual life with both smoothed.</summary>
    V3,
}

/// <summary>The smoothing kernels. All but the Gaussian live on [−1, 1].</summary>
public enum Kernel
{
    /// <summary>The standard normal density.</summary>
    Gaussian,

    /// <summary>3(1 − u²)/4.</summary>
    Epanechnikov,

    /// <summary>15(1 − u²)²/16.</summary>
    Biweight,

    /// <summary>1 − |u|.</summary>
    Triangular,

    /// <summary>1/2.</summary>
    Uniform,
}

/// <summary>The rules for a bandwidth, named as a script spells them.</summary>
public enum BandwidthRule
{
    /// <summary>1.06·s·n^(−1/5).</summary>
    Silverman,

    /// <summary>R's bw.nrd0.</summary>
    Nrd0,

    /// <summary>The normal reference rule with the median absolute deviation.</summary>
    Mad,

    /// <summary>Sheather and Jones's (1991) solve-the-equation rule.</summary>
    Sj,

    /// <summary>The highest leave-one-out likelihood.</summary>
    Lcv,

    /// <summary>Mugdadi and Teweldemedhin's (2013) plug-in rule, for v1, v2 and v3.</summary>
    Amise,

    /// <summary>Their cross-validation of the vitality, for v1, v2 and v3.</summary>
    Vitality,
}

/// <summary>How to estimate a function of time without a model.</summary>
public sealed record EstimatorOptions
{
    /// <summary>The estimator.</summary>
    public Estimator Estimator { get; init; }

    /// <summary>The kernel, for estimators that smooth.</summary>
    public Kernel Kernel { get; init; }

    /// <summary>
    /// The rule for the bandwidth. By default it is amise for v1, v2 and v3, and otherwise silverman.
    /// </summary>
    public BandwidthRule? BandwidthRule { get; init; }

    /// <summary>A bandwidth to use in place of a rule.</summary>
    public double? Bandwidth
    {
        get;
        init =>
            field = value is null or (> 0 and < double.PositiveInfinity)
                ? value
                : throw new ArgumentException($"a bandwidth must be greater than 0, not {Exact(value.Value)}");
    }

    /// <summary>
    /// The classical estimator's number of classes: by default Sturges's, and 0 for one at each failure.
    /// </summary>
    public int? Bins
    {
        get;
        init => field = value is null or >= 0 ? value : throw new ArgumentException("the bins cannot be negative");
    }

    /// <summary>The confidence level.</summary>
    public double Level
    {
        get;
        init => field = Confidence.Checked(value);
    } = Confidence.Usual;

    /// <summary>The estimates are for units that have reached this age. Times are still counted from new.</summary>
    public double After
    {
        get;
        init =>
            field = value is >= 0 and < double.PositiveInfinity
                ? value
                : throw new ArgumentException($"the age after which to estimate must be 0 or more, not {Exact(value)}");
    }

    internal bool SmoothsVitality => Estimator is Estimator.V1 or Estimator.V2 or Estimator.V3;
    internal bool Smooths => SmoothsVitality || Estimator is Estimator.Kernel or Estimator.Plugin;
    internal BandwidthRule Rule =>
        BandwidthRule ?? (SmoothsVitality ? Ageing.BandwidthRule.Amise : Ageing.BandwidthRule.Silverman);

    /// <summary>The words between the estimator's name and the points, as a script spells them.</summary>
    internal string Settings => Phrase(Smoothing, After > 0 ? "after " + Exact(After) : null);

    private string? Smoothing =>
        this switch
        {
            { Smooths: true, Bandwidth: { } width } => $"{Spelling.Of(Kernel)} bandwidth {Exact(width)}",
            { Smooths: true } => $"{Spelling.Of(Kernel)} {Spelling.Of(Rule)}",
            { Bins: { } bins } => "bins " + (bins == 0 ? "each" : Exact(bins)),
            _ => null,
        };

    /// <summary>The same options with the default rule spelled out, so that equal requests compare equal.</summary>
    internal EstimatorOptions Completed() => Smooths && Bandwidth is null ? this with { BandwidthRule = Rule } : this;

    /// <summary>The estimators that apply to a function.</summary>
    internal static Estimator[] For(TimeFunction function) =>
        function switch
        {
            { Kind: FunctionKind.Mit } => [],
            { IsResidual: true } => [Estimator.Auto, Estimator.Empirical, Estimator.V1, Estimator.V2, Estimator.V3],
            { IsProbability: true } =>
            [
                Estimator.Auto,
                Estimator.Km,
                Estimator.Turnbull,
                Estimator.Kernel,
                Estimator.Plugin,
            ],
            { Kind: FunctionKind.Ai, IsPlain: true } =>
            [
                Estimator.Auto,
                Estimator.Classical,
                Estimator.Kernel,
                Estimator.Plugin,
            ],
            { Kind: FunctionKind.Cumhazard, IsPlain: true } =>
            [
                Estimator.Auto,
                Estimator.Na,
                Estimator.Kernel,
                Estimator.Plugin,
            ],
            _ => [Estimator.Auto, Estimator.Kernel, Estimator.Plugin],
        };

    /// <summary>Why these options cannot estimate the scalar; null if they can.</summary>
    internal string? Objection(Scalar scalar)
    {
        if (scalar.Share is not (> 0 and < 1))
            return $"{scalar} needs a model; with none, there are the median and quantile(p) for p between 0 and 1";
        bool steps = Estimator is Estimator.Auto or Estimator.Km or Estimator.Turnbull;
        return steps ? null : $"{Spelling.Of(Estimator)} does not estimate {scalar}; use auto, km or turnbull";
    }

    /// <summary>Why these options cannot estimate the function; null if they can.</summary>
    internal string? Objection(TimeFunction function) =>
        For(function) is [] ? $"{function} has no estimator; fit a family, and evaluate it"
        : !For(function).Contains(Estimator)
            ? $"{Spelling.Of(Estimator)} does not estimate {function}; use "
                + $"{Listed(For(function).Select(one => Spelling.Of(one)), "or")}"
        : Smooths && !SmoothsVitality && Rule is Ageing.BandwidthRule.Amise or Ageing.BandwidthRule.Vitality
            ? $"the bandwidth rule {Spelling.Of(Rule)} serves only v1, v2 and v3"
        : null;
}
