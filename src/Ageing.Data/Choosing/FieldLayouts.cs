using Ageing.Data.Cells;
using Ageing.Samples;

namespace Ageing.Data.Choosing;

using Choice = Ageing.UnclearFileException.Choice;

/// <summary>
/// Recognises the tables in which a row is not one kind of unit: charts, tallies and lists side by side.
/// </summary>
internal sealed class FieldLayouts(Preview preview, ReadOptions options, ColumnChooser chooser)
{
    private readonly int[] _free = chooser.Free();

    /// <summary>Null for an ordinary table.</summary>
    public Columns? Find()
    {
        if (options.Shipped is not null)
            return Warranty(preview.Named(options.Shipped));
        if (options.Found is not null)
            return Counting(Shape.Inspections, preview.Named(options.Found), preview.Named(options.Inspected));
        if (options.Suspensions is not null)
            return Beside(preview.Named(options.Suspensions));
        bool isOrdinary = (options.Status ?? options.Count ?? options.Mode ?? options.Entry) is not null
            || options.Dates is not null
            || options.Failed.Count + options.Left.Count > 0
            || _free.Any(column =>
                preview.Every(column, StatusCodes.IsWord)
                || (ColumnNames.IsStatus(preview.Name(column)) && preview.HoldsFlags(column) && !IsSmallCount(column))
            );
        return isOrdinary ? null : Recognise();
    }

    private Columns? Recognise()
    {
        bool timed = options.Time is not null || options.Between is not null;
        if (!timed && Array.FindAll(preview.Headed(_free, ColumnNames.IsShipped), IsChart) is [var shipped, ..])
            return Warranty(shipped);

        int failed = Counts(ColumnNames.CountsFailures);
        int suspended = Counts(ColumnNames.CountsSuspensions);
        int inspected = Counts(ColumnNames.CountsInspected);
        int[] times = [.. _free.Except([failed, suspended, inspected]).Where(HoldsTimes)];
        bool areNamed = timed || times.Any(column => ColumnNames.IsAge(preview.Name(column)));
        if (
            failed >= 0
            && (
                areNamed || (times.Length > 0 && preview.IsFull(failed) && (suspended < 0 || preview.IsFull(suspended)))
            )
        )
        {
            if (inspected >= 0)
                return InspectedOnce(failed, inspected);
            if (suspended >= 0)
                return areNamed
                    ? Counting(Shape.Tallies, failed, suspended)
                    : throw CountsOrTimes(failed, suspended, times[0]);
            if (IsTally(failed) && preview.Headed(times, ColumnNames.NamesFailures) is [])
                throw AskForSurvivors(failed, mayBeTimes: !areNamed);
        }
        int[] suspensions = Array.FindAll(preview.Headed(_free, ColumnNames.NamesSuspensions), HoldsSuspensions);
        return suspensions is [var only] && options.Between is null ? PerhapsBeside(only) : null;
    }

    private int Counts(Func<string, bool> heading) =>
        preview
            .Headed(_free, heading)
            .FirstOrDefault(column => preview.HoldsCounts(column) && preview.HoldsNumbers(column), -1);

    // Beside the numbers inspected, or the other half of a tally, 0 and 1 are small counts.
    private bool IsSmallCount(int flags)
    {
        string name = preview.Name(flags);
        int[] partners = ColumnNames.CountsFailures(name)
            ? [Counts(ColumnNames.CountsInspected), Counts(ColumnNames.CountsSuspensions)]
            : [ColumnNames.CountsSuspensions(name) ? Counts(ColumnNames.CountsFailures) : -1];
        return preview.HoldsNumbers(flags)
            && Array.Exists(partners, other =>
                other >= 0 && !preview.HoldsFlags(other) && !ColumnNames.IsLoose(preview.Name(other))
            );
    }

    // Periods may be numbered just as rows are, so only its name rules a column out.
    private bool HoldsTimes(int column) => preview.HoldsNumbers(column) && !ColumnNames.IsId(preview.Name(column));

    // Under a status's name, small numbers may be codes.
    private bool IsTally(int column) =>
        !preview.Every(column, StatusCodes.IsFlag)
        && (
            preview.HoldsAmounts(column)
            || preview.Cells(column).Distinct().Count() > 2
            || !ColumnNames.IsStatus(preview.Name(column))
            || preview.Name(column).EndsWith('s')
        )
        && preview.Headed(_free, ColumnNames.IsCount) is [];

    private bool HoldsSuspensions(int column) =>
        preview.HoldsAmounts(column)
        || (
            !preview.IsFull(column)
            && preview.Cells(column).All(cell => cell == "" || Numbers.LooksLike(cell))
            && !preview.Every(column, StatusCodes.IsFlag)
        );

    private bool IsChart(int shipped) =>
        preview.HoldsNumbers(shipped)
        && Returns(shipped) is { Length: > 1 } returns
        && returns.All(column => preview.HoldsCounts(column) && !ColumnNames.IsStatus(preview.Name(column)))
        && returns.Any(column => !preview.IsFull(column) || preview.Amounts(column)[^1] == 0)
        && !_free.Any(column =>
            ColumnNames.Words(preview.Name(column)).Length == 1
            && ColumnNames.IsTime(preview.Name(column))
            && preview.HoldsNumbers(column)
        );

    // A column with neither a heading nor a cell is no period.
    private int[] Returns(int shipped) =>
        [
            .. preview.All.Skip(shipped + 1)
                .SkipWhile(column => preview.Any(column, _ => true) && !preview.HoldsNumbers(column))
                .TakeWhile(column =>
                    Summaries.LabelOf(ColumnNames.Words(preview.Name(column)).FirstOrDefault()) is null
                    && (
                        preview.Any(column, _ => true)
                            ? preview.Any(column, cell => cell == "-" || Numbers.LooksLike(cell))
                            : preview.Name(column).Length > 0
                    )
                ),
        ];

    private Columns Warranty(int shipped) =>
        Returns(shipped) is [_, ..] returns
            ? new(Shape.Warranty, shipped) { Others = returns }
            : throw new AgeingException($"no columns of returns follow {preview.List([shipped])}");

    private Columns Counting(Shape shape, int failed, int other) =>
        chooser.Times(shape, [.. _free.Except([failed, other])]) with
        {
            Count = failed,
            Others = other < 0 ? [] : [other],
        };

    // If each row's units are just the survivors of the last, they may be one batch.
    private Columns InspectedOnce(int failed, int inspected)
    {
        (double[] found, double[] seen) = (preview.Amounts(failed), preview.Amounts(inspected));
        if (
            seen.Length < 3
            || Enumerable.Range(1, seen.Length - 1).Any(row => seen[row] != seen[row - 1] - found[row - 1])
        )
            return Counting(Shape.Inspections, failed, inspected);
        throw new UnclearFileException(
            $"each number in {preview.List([inspected])} is that of the survivors of the row above",
            new(
                new() { Found = preview.Handle(failed), BatchSize = (long)seen[0] },
                "if one batch was inspected again and again"
            ),
            new(
                new() { Found = preview.Handle(failed), Inspected = preview.Handle(inspected) },
                "if each row has its own units"
            )
        );
    }

    private UnclearFileException CountsOrTimes(int failed, int suspended, int time) =>
        new(
            $"{preview.List([failed, suspended])} could hold times, or numbers of units",
            new(new() { Time = preview.Handle(failed), Suspensions = preview.Handle(suspended) }, "for times"),
            new(
                new()
                {
                    Time = preview.Handle(time),
                    Count = preview.Handle(failed),
                    Suspensions = preview.Handle(suspended),
                },
                "for numbers"
            )
        );

    private UnclearFileException AskForSurvivors(int failed, bool mayBeTimes)
    {
        string name = preview.Handle(failed);
        Columns times = chooser.Times(Shape.Inspections, [.. _free.Except([failed])]);
        IEnumerable<Choice> totals =
            from column in _free.Except([failed, times.Time, times.End])
            where preview.HoldsNumbers(column) && preview.HoldsCounts(column) && !preview.IsId(column)
            select new Choice(
                new() { Found = name, Inspected = preview.Handle(column) },
                "if that counts each row's own units"
            );
        return new(
            $"the column {preview.List([failed])} seems to count failures, "
                + "but nothing says how many units did not fail",
            [
                new(new() { Found = name, BatchSize = 0 }, "if one batch of N units was inspected at these times")
                {
                    IsPattern = true,
                },
                .. totals.Take(2),
                .. mayBeTimes ? [new(new() { Time = name, Status = "none" }, "if it holds the times")] : (Choice[])[],
                new(new() { Count = name, Status = "none" }, "only if every unit failed, at just these times"),
            ]
        );
    }

    private Columns Beside(int suspensions)
    {
        if (options.Count is not null && !preview.IsNone(options.Count))
            return Counting(Shape.Tallies, preview.Named(options.Count), suspensions);
        if (preview.HoldsFlags(suspensions) && preview.Cells(suspensions).Length > 1)
            throw new AgeingException(
                $"the column {preview.List([suspensions])} is full of flags, so it is a status and holds no times"
            );
        return chooser.Times(Shape.SideBySide, [.. _free.Except([suspensions])]) with { Others = [suspensions] };
    }

    private Columns? PerhapsBeside(int suspensions)
    {
        int[] failures = options.Time is not null
            ? [preview.Named(options.Time)]
            : [.. _free.Except([suspensions]).Where(column => preview.HoldsNumbers(column) && !preview.IsId(column))];
        bool isLoose = ColumnNames.IsLoose(preview.Name(suspensions));
        int[] named = preview.Headed(failures, isLoose ? ColumnNames.CountsFailures : ColumnNames.NamesFailures);
        if (named is [var only] && preview.Headed(_free, ColumnNames.IsCount) is [])
            return new(Shape.SideBySide, only) { Others = [suspensions] };
        if (isLoose || failures is not [var time] || !preview.HoldsAmounts(suspensions))
            return null;
        if (preview.Amounts(suspensions).Contains(0))
        {
            throw new AgeingException(
                $"the column {preview.List([suspensions])} seems to count suspensions; "
                    + "put beside it a column headed failures, with the number that failed at each time"
            );
        }
        throw new UnclearFileException(
            $"the column {preview.List([suspensions])} holds numbers that are no status codes",
            new(
                new() { Time = preview.Handle(time), Suspensions = preview.Handle(suspensions) },
                "if they are the times of other units, which were suspended"
            ),
            new(new() { Time = preview.Handle(time), Status = "none" }, "only if no unit was suspended")
        );
    }
}
