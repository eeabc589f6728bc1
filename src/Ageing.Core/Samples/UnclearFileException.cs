namespace Ageing;

/// <summary>A file cannot be read without more options. The message names the cause, and the options to add.</summary>
public sealed class UnclearFileException : AgeingException
{
    internal UnclearFileException(string cause, params Choice[] choices)
        : base(Describe(cause, choices, options => options.ToString())) => (Cause, Choices) = (cause, choices);

    internal string Cause { get; }
    internal Choice[] Choices { get; }

    /// <summary>The message, with the options spelled as the host's own users give them.</summary>
    public string Describe(Func<ReadOptions, string> spell) => Describe(Cause, Choices, spell);

    internal UnclearFileException In(string file) => new($"{file}: {Cause}", Choices);

    private static string Describe(string cause, Choice[] choices, Func<ReadOptions, string> spell) =>
        $"{cause}; add "
        + string.Join(", or ", choices.Select(one => Phrase([spell(one.Options), one.When, one.Outcome])));

    /// <summary>Options to add, and a clause that says when they are the right ones.</summary>
    internal sealed record Choice(ReadOptions Options, string? When = null)
    {
        /// <summary>What the file gives with them, once they have been tried.</summary>
        public string? Outcome { get; init; }

        /// <summary>
        /// Whether the user must fill something in, so that the options cannot be tried as they stand.
        /// </summary>
        public bool IsPattern { get; init; }
    }
}
