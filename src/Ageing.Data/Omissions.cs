using Ageing.Notes;

namespace Ageing.Data;

/// <summary>The rows that were set apart, by treatment, so that none goes without a note.</summary>
internal sealed class Omissions(bool isSheet)
{
    private const int MostNamed = 8;

    private readonly Dictionary<Treatment, (long Rows, List<int> Lines)> _treated = [];

    /// <summary>The units in rows that should have been data.</summary>
    public long Skipped { get; private set; }

    public IEnumerable<Note> Notes =>
        _treated.Select(one => new ReadingNotes.SetApart(one.Key, one.Value.Rows, [.. one.Value.Lines], isSheet));

    public void Add(int line, Treatment treatment, double skippedUnits = 0)
    {
        (long rows, List<int> lines) = _treated.TryGetValue(treatment, out var known) ? known : (0, []);
        if (lines.Count < MostNamed)
            lines.Add(line);
        _treated[treatment] = (rows + 1, lines);
        Skipped += (long)skippedUnits;
    }
}
