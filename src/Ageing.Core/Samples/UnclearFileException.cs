namespace Ageing;

/// <summary>A file cannot be read without more options. The message names the cause, and the options to add.</summary>
public sealed class UnclearFileException : AgeingException
{
    private readonly string _cause;
    private readonly Choice[] _choices;

    internal UnclearFileException(string cause, params Choice[] choices)
        : base(Describe(cause, choices, options => options.ToString())) => (_cause, _choices) = (cause, choices);

    /// <summary>The message, with the options spelled as the host's own users give them.</summary>
    public string Describe(Func<ReadOptions, string> spell) => Describe(_cause, _choices, spell);

    internal UnclearFileException In(string file) => new($"{file}: {_cause}", _choices);

    private static string Describe(string cause, Choice[] choices, Func<ReadOptions, string> spell) =>
        $"{cause}; add {string.Join(", or ", choices.Select(one => $"{spell(one.Options)} {one.When}".TrimEnd()))}";

    /// <summary>Options to add, and a clause that says when they are the right ones.</summary>
    internal sealed record Choice(ReadOptions Options, string When = "");
}
