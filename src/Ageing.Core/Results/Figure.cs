namespace Ageing.Results;

internal enum Stroke
{
    Line,
    Dashed,
    Markers,
    LineAndMarkers,
    Guide,
}

/// <summary>Points to be drawn, with their bounds if they have a band. NaN leaves a gap.</summary>
internal sealed record Series(string Name, Stroke Stroke, double[] X, Estimate[] Y)
{
    public Series(string name, Stroke stroke, double[] x, Func<double, double> y)
        : this(name, stroke, x, Array.ConvertAll(x, value => Estimate.Bare(y(value)))) { }
}

/// <summary>
/// How an axis spaces its values. On Weibull paper they are cumulative hazards, labelled as shares failed.
/// </summary>
internal enum Spacing
{
    Linear,
    Log,
    WeibullPaper,
}

internal sealed record Axis(string Label, Spacing Spacing = Spacing.Linear)
{
    /// <summary>A log axis if the values are positive and span more than this ratio.</summary>
    public static Axis For(string label, IEnumerable<double> values, double ratio = 60)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        return new(
            label,
            finite.Length > 0 && finite.Min() > 0 && finite.Max() > ratio * finite.Min() ? Spacing.Log : Spacing.Linear
        );
    }
}

internal sealed record Panel(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series);

/// <summary>What a plot shows, with nothing about how it is drawn.</summary>
internal sealed record Figure(IReadOnlyList<Panel> Panels)
{
    /// <summary>Whether its statement wrote it to a file.</summary>
    public bool IsSaved { get; init; }
}
