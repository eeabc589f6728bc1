namespace Ageing.Samples;

/// <summary>Every column of the rows that became observations, in the order in which they came.</summary>
internal sealed record Dataset(IReadOnlyList<Column> Columns)
{
    public static Dataset Empty { get; } = new([]);

    /// <summary>The column with the cause of each failure, if there is one.</summary>
    public Column? Modes { get; init; }

    /// <summary>
    /// Whether a text in that column names a cause, and is not a word for a unit that is still running.
    /// </summary>
    public Func<string, bool> IsMode { get; init; } = _ => true;

    /// <summary>The column with each row's machine, if the rows are the stretches of a log of repairs.</summary>
    public Column? Machines { get; init; }

    /// <summary>The unit of the times, if their heading names one.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>
    /// The columns that might explain the lives: those with no part in the reading, and no sign of being ids or clocks.
    /// </summary>
    public IReadOnlyList<string> Others { get; init; } = [];

    /// <summary>Whether a heading is that of a temperature in °C.</summary>
    public Func<string, bool> IsCelsius { get; init; } = _ => false;

    /// <summary>Where a row came from, as a message names it.</summary>
    public Func<int, string> Place { get; init; } = row => "observation " + Exact(row + 1);

    /// <exception cref="AgeingException">No column has that name or number, or several do.</exception>
    public Column this[string name] =>
        Columns.Count > 0
            ? Columns[IndexOf(name, [.. Columns.Select(column => column.Name)])]
            : throw new AgeingException($"there is no column '{Clipped(name)}': this sample has only its times");

    /// <summary>Whether two names are the same, but for case and outer spaces.</summary>
    public static bool AreAlike(string one, string other) =>
        one.AsSpan().Trim().Equals(other.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The column that a user means: by its name in any case, or else by its number from 1.</summary>
    /// <exception cref="AgeingException">There is none, or there are several.</exception>
    public static int IndexOf(string name, string[] names)
    {
        int[] all = [.. Enumerable.Range(0, names.Length)];
        int[] found = Array.FindAll(all, i => AreAlike(names[i], name));
        return found switch
        {
            [var only] => only,
            [] when int.TryParse(name, out int number) && number >= 1 && number <= names.Length => number - 1,
            [] => throw new AgeingException(
                $"there is no column '{name}' among {List(all, names)}{Suggestions.For(name, names)}"
            ),
            _ => throw new AgeingException(
                $"{found.Length} columns are called '{name}'; "
                    + $"give the one you mean by its number, as in \"{found[0] + 1}\""
            ),
        };
    }

    /// <summary>How a script can name a column: by its heading, unless that is empty or shared.</summary>
    public static string Handle(int column, string[] names) =>
        names[column].Length > 0
        && names.Count(name => name.Equals(names[column], StringComparison.OrdinalIgnoreCase)) == 1
            ? names[column]
            : Exact(column + 1);

    /// <summary>Some columns, as a message names them.</summary>
    public static string List(int[] some, string[] names, string conjunction = "and") =>
        Listed(some.Select(column => $"'{Clipped(Handle(column, names))}'"), conjunction, 30);
}
