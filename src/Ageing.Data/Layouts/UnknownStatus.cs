using Ageing.Data.Cells;
using Ageing.Data.Choosing;
using Ageing.Data.Sources;
using Ageing.Samples;

namespace Ageing.Data.Layouts;

using Choice = Ageing.UnclearFileException.Choice;

/// <summary>Words the error for a status that cannot be read, with the readings that the whole column allows.</summary>
internal static class UnknownStatus
{
    private const int MostCodes = 12;

    /// <summary>Uses up the pass.</summary>
    public static AgeingException At(RowSource rows, Table table, Columns columns, StatusCodes status)
    {
        string cell = rows[columns.Status].ToString();
        string place = table.Fault(rows, columns.Status, "").Message;
        if (CellErrors.Describe(cell) is { } error)
            return new(place + error);
        var found = new SortedSet<string>(status.Seen.Append(cell), StringComparer.Ordinal);
        while (found.Count <= MostCodes && rows.MoveNext())
            found.Add(rows.IsBlank || LifetimeReader.IsComment(rows) ? cell : rows[columns.Status].ToString());

        var preview = new Preview(table);
        string name = preview.Handle(columns.Status);
        string[] codes = [.. found.Where(code => code.Length > 0)];
        string held = $"the column holds {Listed(found.Select(code => $"'{Clipped(code)}'"))}";
        bool areNumbers = codes.Length > 0 && codes.All(code => Numbers.LooksLike(code) || StatusCodes.IsFlag(code));
        bool isMode = columns.Status == columns.Mode;
        if (areNumbers && !isMode && (codes.Length > 4 || preview.HoldsAmounts(columns.Status)))
            return Amounts(place + held, name);
        if (
            preview.MachinesOfRepairs(columns) is [var machine, ..]
            && codes.Contains("End", StringComparer.OrdinalIgnoreCase)
        )
        {
            return new UnclearFileException(
                $"{place}{held}, and the ids in {preview.List([machine])} repeat, as in a log of repairs",
                [new(new() { Repairs = preview.Handle(machine) })]
            );
        }

        string cause = cell switch
        {
            "" => isMode ? "the mode is empty, and there is no status column" : "the status is empty",
            _ when isMode => $"'{Clipped(cell)}' could be a mode of failure or a suspension",
            _ when areNumbers => "tools disagree on which of these codes means a failure",
            _ => $"'{Clipped(cell)}' is not a known status",
        };
        IEnumerable<Choice> choices = Readings(codes, status, isMode)
            .Select(reading =>
                reading with
                {
                    Options = reading.Options with { Status = reading.Options.Status ?? name },
                }
            );
        return new UnclearFileException(
            $"{place}{cause}; {held}. Say which codes are failures, and every other code is then right-censored",
            found.Count > MostCodes ? [new(new() { Status = name, Failed = ["…"] }) { IsPattern = true }] : [.. choices]
        );
    }

    private static UnclearFileException Amounts(string start, string name) =>
        new(
            start + ", which look like counts or times, and not like codes",
            new(new() { Count = name, Status = "none" }, "if they count units, and every unit failed"),
            new(new() { Suspensions = name }, "if they are the times of suspensions"),
            new(new() { Status = name, Failed = ["…"] }, "if they are codes") { IsPattern = true }
        );

    // A code whose meaning is known keeps it in every reading.
    private static IEnumerable<Choice> Readings(string[] codes, StatusCodes status, bool isMode)
    {
        string[] Meaning(ObservationKind? kind) => Array.FindAll(codes, code => status.KindOf(code) == kind);
        bool areFlagsAndMore = codes.Any(code => Numbers.LooksLike(code) && !StatusCodes.IsFlag(code)) && !isMode;
        string[] unknown = areFlagsAndMore ? codes : Meaning(null);
        string[] left = [.. Meaning(ObservationKind.Left), .. unknown.Where(SoundsLeft)];
        string[] failed =
        [
            .. Meaning(ObservationKind.Failure).Concat(Meaning(ObservationKind.Interval)).Except(unknown),
        ];
        unknown = [.. unknown.Except(left)];

        List<string[]> sets = [failed];
        sets.AddRange(unknown.Take(3).Select(code => (string[])[.. failed, code]));
        if (unknown.Length > 1 && Meaning(ObservationKind.Right).Except(unknown).Any())
            sets.Insert(1, [.. failed, .. unknown]);
        else if (areFlagsAndMore && unknown.Length > 2 && unknown.Contains("0"))
            sets.Insert(1, [.. unknown.Except(["0"])]);
        foreach (
            string[] set in sets.Where(set =>
                set.Length + left.Length > 0 && (set == failed || set.Length + left.Length < codes.Length || !isMode)
            )
        )
            yield return new(new() { Failed = set, Left = left });
        if (isMode)
            yield return new(new() { Status = "none" }, "if every unit failed");
    }

    private static bool SoundsLeft(string code) =>
        ColumnNames.Words(code) is ["l"] or ["found", "failed"] or ["already", "failed"] or ["failed", "before"];
}
