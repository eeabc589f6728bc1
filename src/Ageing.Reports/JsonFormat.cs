using System.Globalization;

namespace Ageing.Reports;

/// <summary>
/// JSON with a row on each line. It is written directly: Utf8JsonWriter cannot lay rows out so, and loading it adds a
/// tenth to the time of a short script.
/// </summary>
internal static class JsonFormat
{
    private const int Schema = 1;

    public static void Write(TextWriter writer, IReadOnlyList<ResultTable> tables, long seed)
    {
        writer.Write(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{{\n  \"schema\": {Schema},\n  \"seed\": {seed},\n  \"tables\": "
            )
        );
        WriteArray(writer, tables, "  ", table =>
        {
            writer.Write($"{{\n      \"name\": {Text(table.Name)},\n      \"line\": {Exact(table.Line)},\n");
            writer.Write($"      \"statement\": {Text(table.Statement)},\n      \"rows\": ");
            string[] keys = [.. table.Columns.Select(column => Text(column) + ": ")];
            WriteArray(writer, table.Rows, "      ", row =>
                writer.Write($"{{ {string.Join(", ", row.Select((cell, i) => keys[i] + Value(cell)))} }}")
            );
            writer.Write(",\n      \"notes\": ");
            WriteArray(writer, table.Notes, "      ", note => writer.Write(Text(note)));
            writer.Write(
                table.Figure is { } figure ? $",\n      \"svg\": {Text(SvgFigure.Draw(figure))}\n    }}" : "\n    }"
            );
        });
        writer.Write("\n}\n");
    }

    private static void WriteArray<T>(TextWriter writer, IReadOnlyList<T> items, string indent, Action<T> write)
    {
        for (int i = 0; i < items.Count; i++)
        {
            writer.Write((i == 0 ? "[\n  " : ",\n  ") + indent);
            write(items[i]);
        }
        writer.Write(items.Count == 0 ? "[]" : $"\n{indent}]");
    }

    private static string Value(object? cell) =>
        cell switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            double number => double.IsFinite(number) ? Exact(number) : Text(Exact(number)),
            _ => Text((string)cell),
        };

    // Everything beyond ASCII is escaped, so the bytes are the same under any console encoding.
    private static string Text(string text)
    {
        var escaped = new System.Text.StringBuilder("\"");
        foreach (char letter in text)
        {
            _ = letter switch
            {
                '"' or '\\' => escaped.Append('\\').Append(letter),
                '\n' => escaped.Append("\\n"),
                < ' ' or > '~' => escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}"),
                _ => escaped.Append(letter),
            };
        }
        return escaped.Append('"').ToString();
    }
}
