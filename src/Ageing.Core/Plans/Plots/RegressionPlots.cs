using Ageing.Fitting.Regressions;
using Ageing.Laws;
using Ageing.Laws.Formulas;
using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Plots;

/// <summary>The figures that only a regression has: life against a column, and residuals.</summary>
internal static class RegressionPlots
{
    private const int Resolution = 60;

    // The rows of each kind that are drawn of a large sample.
    private const int MostRows = 400;

    private static readonly double[] Shares = [0.1, 0.5, 0.9];

    /// <summary>
    /// Percentile lines and the units against one column. Other columns are held at their given or middle values, and
    /// each unit is moved to those at its own percentile.
    /// </summary>
    public static Panel Life(Session session, Setting setting, string? against, List<Note> notes)
    {
        (Fit fit, RegressionLaw law) = Regression(session, setting, "life");
        Design design = law.Design;
        string column = against ?? design.Columns[0];
        new Condition(column, "").RequireAmong(design.Columns);
        Condition[] held =
        [
            .. from other in design.Columns
            where !Dataset.AreAlike(other, column)
            select law.Conditions.FirstOrDefault(one => one.Concerns(other)) ?? design.Middle(other),
        ];
        Condition? given = law.Conditions.FirstOrDefault(one => one.Concerns(column));
        Levels? levels = design.LevelsOf(column);
        (Axis across, Condition[] grid) = levels is null ? Range(design, column, given) : Named(column, levels);
        LifetimeModel[] laws = Array.ConvertAll(grid, At);

        List<Series> series =
        [
            .. Shares.Select(share =>
                new Series(
                    $"B{Rounded(100 * share)} life",
                    levels is not null ? Stroke.LineAndMarkers : share == 0.5 ? Stroke.Line : Stroke.Dashed,
                    Array.ConvertAll(grid, Place),
                    [.. laws.Select(one => Estimate.Bare(one.Quantile(share)))]
                )
            ),
            .. Units(Resampling.Thinned(design.Sample, MostRows), row => Place(design.At(column, row)), Moved),
        ];
        if (held.Length > 0)
            notes.Add(new RegressionNotes.OthersHeld(Condition.Labels(held)));
        notes.AddRange(law.Caveats);
        return new($"Life against {Clipped(column)}", across, new(session.TimeLabel, Spacing.Log), series);

        LifetimeModel At(Condition condition) => fit.Under([.. held, condition]).Model!;

        double Place(Condition condition) =>
            levels is null ? condition.Number : Array.IndexOf(levels.Values, condition);

        double Moved(int row, double t) =>
            held.Length == 0 ? t : At(design.At(column, row)).TimeAt(Level.Of(law.OfRow(row).At(t)));
    }

    /// <summary>Cox and Snell's (1968) residuals: on Weibull paper, and against the fitted life.</summary>
    public static IEnumerable<Panel> Residuals(Session session, Setting setting, List<Note> notes)
    {
        RegressionLaw law = Regression(session, setting, "residuals").Law;
        if (law.Design.Sample.IsRepairLog)
            throw new AgeingException("a log of repairs has no such residuals; plot cumhazard for each level instead");
        Lifetimes sample = Resampling.Thinned(law.Design.Sample, 5 * MostRows);
        Dictionary<int, LifetimeModel> laws = sample.Rows.ToDictionary(row => row, law.OfRow);
        Observation[] residuals = [.. sample.Zip(sample.Rows, Transformed).Where(row => row.Objection is null)];
        notes.Add(new RegressionNotes.Residuals());

        (double Time, double Share)[] marks = PlottingPositions.Of(
            Lifetimes.Of(residuals), Catalogue.Exponential.Bind([1]),
            session.Effort.Cancellation
        );
        yield return new(
            "Residuals on Weibull paper",
            new("Residual", Spacing.Log),
            new("Share failed", Spacing.WeibullPaper),
            [
                PaperPlots.Markers("Failures", marks),
                new("The model", Stroke.Guide, [marks[0].Time, marks[^1].Time], residual => residual),
            ]
        );

        List<Series> units = [.. Units(Resampling.Thinned(sample, MostRows), row => laws[row].Median, Residual)];
        double[] lives = [.. units.SelectMany(one => one.X).Where(double.IsFinite).Order()];
        yield return new(
            "Residuals against the fitted life",
            new("Fitted median life", Spacing.Log),
            new("Residual", Spacing.Log),
            [.. units, new("Median residual", Stroke.Guide, [.. lives.Take(1), .. lives.TakeLast(1)], _ => LogTwo)]
        );

        double Residual(int row, double t) =>
            t > 0 && double.IsFinite(t) ? TimeFunction.CumulativeHazard.Of(laws[row], t) : t;

        Observation Transformed(Observation unit, int row) =>
            new(
                unit.Kind,
                Residual(row, unit.Time),
                Residual(row, unit.Upper),
                unit.Count,
                Residual(row, unit.Entry),
                Residual(row, unit.Until)
            );
    }

    private static (Fit Fit, RegressionLaw Law) Regression(Session session, Setting setting, string plot)
    {
        CurrentModel current = session.RequireCurrent();
        current.Check(setting);
        return current.Under(setting.Given) is [{ Fit: { HasEstimate: true, Law: RegressionLaw law } fit }]
            ? (fit, law)
            : throw new AgeingException(
                $"'plot {plot}' needs one regression, as from fit Weibull on \"Load\"; 'given' picks one of several "
                    + "groups"
            );
    }

    // Each function takes a row of the dataset.
    private static IEnumerable<Series> Units(Lifetimes sample, Func<int, double> x, Func<int, double, double> y) =>
        from row in Enumerable.Range(0, sample.Count)
        group row by sample.KindAt(row) == ObservationKind.Right into alike
        orderby alike.Key descending
        select new Series(
            alike.Key ? "Still running" : "Failures",
            alike.Key ? Stroke.Hollow : Stroke.Markers,
            [.. alike.Select(row => x(sample.Rows[row]))],
            [.. alike.Select(row => Estimate.Bare(y(sample.Rows[row], sample.TypicalTime(row))))]
        )
        { Colour = Series.Neutral };

    private static (Axis, Condition[]) Named(string column, Levels levels) =>
        (new(Clipped(column)) { Names = [.. levels.Values.Select(level => level.Text)] }, levels.Values);

    private static (Axis, Condition[]) Range(Design design, string column, Condition? given)
    {
        (double least, double most) = design.RangeOf(column);
        (least, most) = (Math.Min(least, given?.Number ?? least), Math.Max(most, given?.Number ?? most));
        bool isLog =
            least > 0
            && Array.Exists(design.Regressors, one =>
                one.Amount is CallExpression(MathFunction.Log, [ColumnExpression inner])
                && Dataset.AreAlike(inner.Name, column)
            );
        IEnumerable<double> values = isLog
            ? Shapes.Grid([least, most], Resolution)
            : Enumerable.Range(0, Resolution + 1).Select(i => double.Lerp(least, most, (double)i / Resolution));
        return (
            new(Clipped(column), isLog ? Spacing.Log : Spacing.Linear),
            [.. values.Select(value => new Condition(column, value))]
        );
    }
}
