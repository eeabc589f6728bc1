namespace Ageing.Notes;

/// <summary>
/// Something that a reader should know, as a value. Code reasons about a note's type and arguments, and never about
/// its words, all of which are in this folder.
/// </summary>
/// <param name="Words">The note in English.</param>
internal abstract record Note(string Words)
{
    /// <summary>The kind of note, as a table would spell it: <c>on_edge</c>.</summary>
    public string Code => Spelling.Of(GetType().Name);

    /// <summary>The words of each distinct note, in order.</summary>
    public static IReadOnlyList<string> Say(IEnumerable<Note> notes) =>
        [.. notes.Select(note => note.Words).Distinct()];

    public sealed override string ToString() => Words;

    private protected static string Places(IEnumerable<double> times) =>
        "t = " + Listed(times.Select(t => Rounded(t)), most: 4);
}
