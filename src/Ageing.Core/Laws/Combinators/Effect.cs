namespace Ageing;

/// <summary>
/// How conditions act on a life, through a sum η of terms. Each kind leaves one ageing intensity unchanged.
/// </summary>
public enum Effect
{
    /// <summary>The life is multiplied by exp(η). The ageing intensity at each percentile is unchanged.</summary>
    Accelerated,

    /// <summary>The hazard is multiplied by exp(η). The ageing intensity at each age is unchanged.</summary>
    Hazards,

    /// <summary>The odds F/S are multiplied by exp(η). The ageing intensity of order −1 is unchanged.</summary>
    Odds,

    /// <summary>The reversed hazard is multiplied by exp(η). The reversed ageing intensity is unchanged.</summary>
    Reversed,
}
