using Ageing.Numerics.Special;

namespace Ageing.Laws;

/// <summary>A probability held as log H and log R, so that it can lie as near to 0 or to 1 as a tail needs.</summary>
internal readonly record struct Level(double LogCumulativeHazard, double LogCumulativeReversed)
{
    public static Level Median { get; } = Of(0.5);

    public static Level All { get; } = new(double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>F.</summary>
    public double Share => Exp(-CumulativeReversed);

    public double CumulativeHazard => Exp(LogCumulativeHazard);
    public double CumulativeReversed => Exp(LogCumulativeReversed);
    public bool IsUpper => LogCumulativeHazard > LogCumulativeReversed;

    /// <summary>Φ⁻¹(F).</summary>
    public double NormalScore =>
        IsUpper ? Normal.UpperQuantile(CumulativeHazard) : -Normal.UpperQuantile(CumulativeReversed);

    public static Level Of(double probability) => new(Log(-Log1p(-probability)), Log(-Log(probability)));

    public static Level Of(in Profile<Real> profile) => new(profile.LogCumulativeHazard, profile.LogCumulativeReversed);

    public static Level FromLogHazard(double logCumulativeHazard) => Of(Profile.Forward<Real>(logCumulativeHazard, 0));

    public Level Mirror() => new(LogCumulativeReversed, LogCumulativeHazard);

    /// <summary>The level F^power.</summary>
    public Level RaiseCdf(double power) => FromLogHazard(LogCumulativeReversed + Log(power)).Mirror();

    /// <summary>The level at which F is multiplied by a factor, given by its log.</summary>
    public Level Times(double logFactor) =>
        logFactor == 0 ? this : FromLogHazard(Log(CumulativeReversed - logFactor)).Mirror();

    /// <summary>The z at which S = (1 + eᶻ)^−power.</summary>
    public double LogisticScore(double power = 1) =>
        LogCumulativeHazard - Log(power) + LogExprel(CumulativeHazard / power);
}
