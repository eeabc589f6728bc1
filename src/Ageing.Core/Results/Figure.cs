namespace Ageing.Results;

internal enum Stroke
{
    Line,
    Dashed,
    Markers,
    LineAndMarkers,
    Guide,

    /// <summary>Open markers, for what is only known to lie above them.</summary>
    Hollow,

    /// <summary>Ticks along the foot of a panel.</summary>
    Rug,

    /// <summary>A line that is known only in pieces. Each piece has its ends marked.</summary>
    Steps,

    /// <summary>A thin line for a part of a whole, which the axes do not follow far.</summary>
    Part,

    /// <summary>The outline of a histogram, whose band fills it.</summary>
    Bars,
}

/// <summary>Points to be drawn, with their bounds if they have a band. NaN leaves a gap.</summary>
internal sealed record Series(string Name, Stroke Stroke, double[] X, Estimate[] Y)
{
    public Series(string name, Stroke stroke, double[] x, Func<double, double> y)
        : this(name, stroke, x, Array.ConvertAll(x, value => Estimate.Bare(y(value)))) { }

    /// <summary>The colour of data that stand behind several lines.</summary>
    public static int Neutral => -1;

    /// <summary>Series with the same number have one colour. By default each takes the next.</summary>
    public int? Colour { get; init; }
}

/// <summary>
/// How an axis spaces its values. On probability paper they are cumulative hazards, labelled as shares failed.
/// </summary>
internal enum Spacing
{
    Linear,
    Log,
    WeibullPaper,
    NormalPaper,
    LogisticPaper,
    FrechetPaper,
}

internal sealed record Axis(string Label, Spacing Spacing = Spacing.Linear)
{
    /// <summary>The names of the places 0, 1, 2, …, if the axis is of levels.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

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
