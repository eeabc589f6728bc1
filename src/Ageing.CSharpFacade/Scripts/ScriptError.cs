namespace Ageing;

/// <summary>One thing that is wrong in a script.</summary>
public sealed class ScriptError
{
    // Of a very long line, only the part around the error is shown.
    private const int Context = 60;

    private readonly string _name,
        _excerpt;

    internal ScriptError(string name, string script, int start, int end, string message)
    {
        start = Math.Min(start, script.Length);
        ReadOnlySpan<char> before = script.AsSpan(0, start);
        int lineStart = before.LastIndexOfAny('\n', '\r') + 1;
        int lineEnd = script.IndexOfAny(['\n', '\r'], start) is >= 0 and var at ? at : script.Length;
        (_name, Message) = (name, message);
        (Start, Length) = (start, Math.Clamp(end, start, script.Length) - start);
        (Line, Column) = (1 + before.Count('\n') + before.Count('\r') - before.Count("\r\n"), start - lineStart + 1);

        int from = Math.Max(lineStart, start - Context),
            to = Math.Min(lineEnd, start + 2 * Context);
        string lead = (from > lineStart ? "…" : "") + Shown(script[from..start]),
            gutter = Exact(Line);
        string marks = new('^', Math.Max(Shown(script[start..Math.Clamp(end, start, to)]).Length, 1));
        _excerpt =
            $"  {gutter} | {lead}{Shown(script[start..to])}{(to < lineEnd ? "…" : "")}\n"
            + $"  {new string(' ', gutter.Length)} | {new string(' ', lead.Length)}{marks}";

        static string Shown(string text) => SafeText.Visible(text.Replace('\t', ' '));
    }

    /// <summary>The line, counting from 1.</summary>
    public int Line { get; }

    /// <summary>The column, counting from 1.</summary>
    public int Column { get; }

    /// <summary>The offset in the script at which the fault starts, counting from 0.</summary>
    public int Start { get; }

    /// <summary>The number of characters at fault; 0 if something is missing at the end of the script.</summary>
    public int Length { get; }

    /// <summary>The cause.</summary>
    public string Message { get; }

    /// <summary>The place, the cause, and the line with the fault underlined.</summary>
    public override string ToString() =>
        SafeText.Visible($"{_name}:{Exact(Line)}:{Exact(Column)}: error: {Message}") + "\n" + _excerpt;
}
