using Ageing.Notes;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Plots;

/// <summary>The plots that are not of a function of time, named as a script spells them.</summary>
internal enum PlotKind
{
    Probability,
    Qq,
    Study,
    Paper,
    Life,
    Residuals,
    Incidence,
    Histogram,
    Ecdf,
    Pp,
    Ttt,
    Profile,
}

/// <summary>A figure of some functions, or of one other kind.</summary>
internal sealed record PlotStatement(ValueList<TimeFunction> Functions, PlotKind? Kind, string? Path) : Statement
{
    private const int MostPanels = 24;

    private static readonly Layout<Row> Table = new("figure")
    {
        { "title", row => row.Panel.Title },
        { "file", row => row.File },
    };

    public Setting Setting { get; init; } = Setting.None;

    /// <summary>The models that are drawn in place of the current one and the sample.</summary>
    public ValueList<LifetimeModel> Models { get; init; } = [];

    /// <summary>Whether functions are drawn against the share failed, and not the age.</summary>
    public bool AgainstPercentile { get; init; }

    /// <summary>The column against which life is drawn; null for the regression's first.</summary>
    public string? AgainstColumn { get; init; }

    public override void Run(Session session)
    {
        List<Note> notes = [];
        List<Panel> panels = Kind switch
        {
            null =>
            [
                .. Functions.Select(
                    new CurvePlots(
                        session,
                        Models.Count > 0
                            ? [.. Models.Select(model => new Strand(model.Brief, null, new(model, null)))]
                            : Strand.Of(session, Setting, withLevels: false, notes),
                        AgainstPercentile,
                        notes
                    ).Of
                ),
            ],
            PlotKind.Probability or PlotKind.Paper =>
            [
                PaperPlots.Of(session, Setting, isFull: Kind == PlotKind.Paper, notes),
            ],
            PlotKind.Incidence => [PartPlots.Incidences(session)],
            PlotKind.Histogram => [FitPlots.Histogram(session, notes)],
            PlotKind.Ecdf => [FitPlots.Ecdf(session, notes)],
            PlotKind.Pp => [.. FitPlots.Probabilities(session, notes)],
            PlotKind.Ttt => [FitPlots.TimeOnTest(session, notes)],
            PlotKind.Profile => [.. ProfilePlots.Of(session)],
            PlotKind.Life => [RegressionPlots.Life(session, Setting, AgainstColumn, notes)],
            PlotKind.Residuals => [.. RegressionPlots.Residuals(session, Setting, notes)],
            PlotKind.Qq when !session.StudyIsLatest => [SamplePlots.Quantiles(session, Setting)],
            PlotKind.Qq => [.. StudyPlots.Normality(session.Study)],
            _ => [.. StudyPlots.Errors(session.Study)],
        };
        panels.RemoveAll(panel =>
            !panel.Series.Any(series => series.Stroke != Stroke.Guide && series.Y.Any(y => double.IsFinite(y.Value)))
        );
        if (panels.Count == 0)
            throw new AgeingException("there is nothing to plot: every value is undefined or infinite");
        if (panels.Count > MostPanels)
            notes.Add(new ValueNotes.SomePanels(MostPanels, panels.Count));

        var figure = new Figure([.. panels.Take(MostPanels)]) { IsSaved = Path is not null };
        if (Path is not null)
            session.Host.Save(Path, figure);
        ResultTable table = Table.Of([.. figure.Panels.Select(panel => new Row(panel, Path))], notes);
        table.Figure = figure;
        session.Emit(table);
    }

    public override string ToString() =>
        Phrase(
            "plot " + (Kind is { } kind ? Spelling.Of(kind) : string.Join(", ", Functions)),
            Models.Count == 0 ? null : "for " + string.Join(", ", Models),
            Setting.ToString(),
            AgainstPercentile ? "against percentile" : null,
            AgainstColumn is null ? null : "against " + Quoted(AgainstColumn),
            Path is null ? null : "to " + Quoted(Path)
        );

    private sealed record Row(Panel Panel, string? File);
}
