using Ageing.Scripts;

namespace Ageing;

/// <summary>
/// A script as it is being typed, with what an editor needs: marks to colour, errors to underline, and words to offer.
/// Nothing is run.
/// </summary>
public sealed class ScriptDraft(string text, ScriptOptions? options = null)
{
    private readonly ScriptOptions _options = options ?? new();

    private bool IsTooLong => text.Length > _options.Limits.ScriptLength;

    /// <summary>The stretches to colour, in the order of the text. No two overlap.</summary>
    public IReadOnlyList<ScriptMark> Marks(CancellationToken cancellation = default)
    {
        using var interruption = Interruption.By(cancellation);
        return IsTooLong ? [] : [.. Dsl.Marks.all(text)];
    }

    /// <summary>Every error that can be found without the data, in the order of the text.</summary>
    public IReadOnlyList<ScriptError> Errors(CancellationToken cancellation = default)
    {
        try
        {
            new Interpreter(_options) { Cancellation = cancellation }.Compile(text);
            return [];
        }
        catch (ScriptException wrong)
        {
            return wrong.Errors;
        }
    }

    /// <summary>
    /// What may replace the text from <c>Start</c> up to the caret: each word, or each name of a file or a column in
    /// quotes, that can stand there and begins with that text.
    /// </summary>
    public (int Start, IReadOnlyList<string> Words) Complete(int caret, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)caret, (uint)text.Length, nameof(caret));
        if (IsTooLong)
            return (caret, []);
        using var interruption = Interruption.By(cancellation);
        var offer = Completion.at([.. _options.Samples?.Keys ?? []], text, caret);
        string typed = text[offer.Start..caret];
        IEnumerable<string> names = offer.Strings switch
        {
            _ when typed is [not '"', ..] => [],
            Completion.Strings.Columns of => new FileHost(_options).Columns(of.file, of.sheet?.Value, cancellation),
            { IsFiles: true } => _options.Files?.Keys ?? [],
            _ => [],
        };
        IEnumerable<string> words = names.Select(Quoted).Concat(offer.Words);
        return (offer.Start, [.. words.Where(word => word.StartsWith(typed, StringComparison.OrdinalIgnoreCase))]);
    }
}
