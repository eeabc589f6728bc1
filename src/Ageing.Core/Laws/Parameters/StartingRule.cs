namespace Ageing.Laws.Parameters;

/// <summary>How a family finds points from which to start a fit, so that no user ever has to give any.</summary>
internal abstract class StartingRule
{
    /// <summary>Whether the starts are so many that even a middling sample should be thinned to try them.</summary>
    public virtual bool IsCostly => false;

    /// <summary>A first guess, in the coordinates; null if nothing says where to begin.</summary>
    public abstract double[]? First(Family family, Coordinates coordinates, Outline outline);

    /// <summary>Further points, the most promising first.</summary>
    /// <param name="family">The family.</param>
    /// <param name="coordinates">Its free parameters.</param>
    /// <param name="outline">The data, roughly.</param>
    /// <param name="loss">What the fit minimises, by which points can be screened.</param>
    public abstract IEnumerable<double[]> Further(
        Family family,
        Coordinates coordinates,
        Outline outline,
        Func<double[], double> loss
    );
}
