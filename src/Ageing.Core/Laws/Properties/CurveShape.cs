namespace Ageing;

/// <summary>How a function of time moves over a model's whole life.</summary>
public enum CurveShape
{
    /// <summary>It does not change.</summary>
    Constant,

    /// <summary>It never falls.</summary>
    Increasing,

    /// <summary>It never rises.</summary>
    Decreasing,

    /// <summary>It falls, then rises.</summary>
    Bathtub,

    /// <summary>It rises, then falls.</summary>
    Unimodal,

    /// <summary>It turns more than once.</summary>
    Other,
}
