using Ageing.Fitting.Bounds;

namespace Ageing;

/// <summary>A parameter's estimate. Whatever is unavailable is NaN, and the fit's notes say why.</summary>
public sealed class ParameterEstimate
{
    internal ParameterEstimate(string name, double estimate, Spread bounds) =>
        (Name, Estimate, StandardError, Lower, Upper) = (name, estimate, bounds.Error, bounds.Lower, bounds.Upper);

    /// <summary>The parameter's name.</summary>
    public string Name { get; }

    /// <summary>The estimate, or the value at which it was held.</summary>
    public double Estimate { get; }

    /// <summary>The standard error.</summary>
    public double StandardError { get; }

    /// <summary>The lower confidence bound.</summary>
    public double Lower { get; }

    /// <summary>The upper confidence bound.</summary>
    public double Upper { get; }

    /// <summary>For a regression's coefficient, the two-sided p-value for its being zero.</summary>
    public double P { get; internal init; } = double.NaN;

    internal ParameterEstimate Named(string name) => new(name, Estimate, new(StandardError, Lower, Upper)) { P = P };
}
