namespace Ageing.Plans;

/// <summary>The plots that are not of a function of time, named as a script spells them.</summary>
internal enum PlotKind
{
    Probability,
    Qq,
    Study,
}

/// <summary>A figure of some functions, or of one other kind.</summary>
internal sealed record PlotStatement(ValueList<TimeFunction> Functions, PlotKind? Kind, string? Path) : Statement
{
    private const int MostPanels = 24;

    public override void Run(Session session)
    {
        List<string> notes = [];
        List<Panel> panels = Kind switch
        {
            null => [.. Functions.Select(function => CurvePlots.Function(session, function, notes))],
            PlotKind.Probability => [SamplePlots.Probability(session.Sample, session.ModelIfAny)],
            PlotKind.Qq when !session.StudyIsLatest => [SamplePlots.Quantiles(session.Sample, session.Model)],
            PlotKind.Qq => [.. StudyPlots.Normality(session.Study)],
            _ => [.. StudyPlots.Errors(session.Study)],
        };
        panels.RemoveAll(panel =>
            !panel.Series.Any(series => series.Stroke != Stroke.Guide && series.Y.Any(y => double.IsFinite(y.Value)))
        );
        if (panels.Count == 0)
            throw new AgeingException("there is nothing to plot: every value is undefined or infinite");
        if (panels.Count > MostPanels)
            notes.Add($"The figure shows the first {MostPanels} of {Grouped(panels.Count)} panels.");

        var figure = new Figure([.. panels.Take(MostPanels)]);
        if (Path is not null)
            session.Host.Save(Path, figure);
        session.Emit(
            new("figure", "title file", [.. figure.Panels.Select(panel => new object?[] { panel.Title, Path })], notes)
            {
                Figure = figure,
            }
        );
    }

    public override string ToString() =>
        "plot "
        + (Kind is { } kind ? Spelling.Of(kind) : string.Join(", ", Functions))
        + (Path is null ? "" : " to " + Quoted(Path));
}
