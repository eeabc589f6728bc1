namespace Ageing;

/// <summary>The shapes of an ageing intensity that identify a family.</summary>
public enum IntensityShape
{
    /// <summary>A constant.</summary>
    Constant,

    /// <summary>A straight line.</summary>
    Linear,

    /// <summary>A straight line through the origin.</summary>
    Proportional,
}

/// <summary>A shape of an ageing intensity, and the fit of the family that it implies.</summary>
public sealed class IdentifiedShape
{
    internal IdentifiedShape(TimeFunction function, IntensityShape shape, double intercept, double slope, Fit fit) =>
        (Function, Shape, Intercept, Slope, Fit) = (function, shape, intercept, slope, fit);

    /// <summary>The ageing intensity that has the shape.</summary>
    public TimeFunction Function { get; }

    /// <summary>The shape.</summary>
    public IntensityShape Shape { get; }

    /// <summary>The intensity at time 0.</summary>
    public double Intercept { get; }

    /// <summary>Its rise in a unit of time.</summary>
    public double Slope { get; }

    /// <summary>The family, fitted.</summary>
    public Fit Fit { get; }
}
