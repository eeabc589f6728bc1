namespace Ageing.Samples;

/// <summary>The values that a column takes in a sample: in numeric order if all are numbers, else in ordinal.</summary>
/// <param name="Values">Each value, with its text as the file has it.</param>
/// <param name="Codes">For each row of the dataset, its place among them, or <see cref="Factor.Missing"/>.</param>
internal sealed record Levels(Condition[] Values, int[] Codes)
{
    /// <summary>Null if there are more than so many.</summary>
    /// <param name="sample">The rows.</param>
    /// <param name="name">The column, as the user names it.</param>
    /// <param name="most">The limit.</param>
    public static Levels? Of(Lifetimes sample, string name, int most) => Of(sample, sample.Dataset[name], name, most);

    /// <summary>The same of a column that is already in hand.</summary>
    public static Levels? Of(Lifetimes sample, Column column, string name, int most)
    {
        (IReadOnlyList<string> texts, int[] codes) = column.Factor;

        // One row of each text. In a column of numbers, 10 and 10.0 are one level.
        var examples = new Dictionary<int, int>();
        foreach (int row in sample.Rows)
        {
            if (codes[row] != Factor.Missing && examples.TryAdd(codes[row], row) && examples.Count > 2 * most)
                return null;
        }
        double[]? numbers = column.Numbers;
        int[] present = [.. examples.Keys.Order()];
        int[][] levels = numbers is null
            ? [.. present.OrderBy(code => texts[code], StringComparer.Ordinal).Select(code => new[] { code })]
            : [.. present.GroupBy(Number).OrderBy(alike => alike.Key).Select(alike => alike.ToArray())];
        if (levels.Length > most)
            return null;

        var places = new int[texts.Count];
        Array.Fill(places, Factor.Missing);
        for (int place = 0; place < levels.Length; place++)
            Array.ForEach(levels[place], code => places[code] = place);
        return new(
            [.. levels.Select(alike => new Condition(name, texts[alike[0]]) { Number = Number(alike[0]) })],
            Array.ConvertAll(codes, code => code == Factor.Missing ? code : places[code])
        );

        double Number(int code) => numbers?[examples[code]] ?? double.NaN;
    }

    /// <summary>The level that a user means: by its text, by its number, or in another case.</summary>
    /// <exception cref="AgeingException">There is none.</exception>
    public static int Find(IReadOnlyList<Condition> levels, Condition wanted)
    {
        Func<Condition, bool>[] tests =
        [
            level => level.Text == wanted.Text,
            wanted.Agrees,
            level => Dataset.AreAlike(level.Text, wanted.Text),
        ];
        foreach (Func<Condition, bool> test in tests)
        {
            if (levels.Index().Where(level => test(level.Item)).ToArray() is [var only])
                return only.Index;
        }
        string[] texts = [.. levels.Select(level => level.Text)];
        throw new AgeingException(
            $"the column '{Clipped(wanted.Column)}' has no level '{Clipped(wanted.Text)}' among "
                + Listed(texts.Select(text => $"'{Clipped(text)}'"))
                + Suggestions.For(wanted.Text, texts)
        );
    }
}
