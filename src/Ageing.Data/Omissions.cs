namespace Ageing.Data;

/// <summary>The rows that were left out, by reason, so that none goes without a note.</summary>
internal sealed class Omissions(bool isSheet)
{
    private const int MostNamed = 8;

    private readonly Dictionary<string, (long Rows, List<int> Lines)> _reasons = [];

    /// <summary>The units in rows that should have been data.</summary>
    public long Skipped { get; private set; }

    public IEnumerable<string> Notes =>
        _reasons.Select(entry =>
        {
            (long rows, List<int> lines) = entry.Value;
            IEnumerable<string> shown = lines.Select(line => Exact(line));
            string places = Listed(rows > lines.Count ? shown.Append($"{Grouped(rows - lines.Count)} more") : shown);
            return $"{(isSheet ? "Row" : "Line")}{(rows == 1 ? "" : "s")} "
                + $"{places} {(rows == 1 ? "is" : "are")} {entry.Key}.";
        });

    public void Add(int line, string treatment, double skippedUnits = 0)
    {
        (long rows, List<int> lines) = _reasons.TryGetValue(treatment, out var known) ? known : (0, []);
        if (lines.Count < MostNamed)
            lines.Add(line);
        _reasons[treatment] = (rows + 1, lines);
        Skipped += (long)skippedUnits;
    }
}
