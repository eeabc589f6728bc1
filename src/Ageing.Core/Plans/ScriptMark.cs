namespace Ageing;

/// <summary>What a stretch of a script is.</summary>
public enum ScriptMarkKind
{
    /// <summary>The word that begins a statement.</summary>
    Statement,

    /// <summary>Any other word of the grammar.</summary>
    Keyword,

    /// <summary>The name of a built-in family.</summary>
    Family,

    /// <summary>A number.</summary>
    Number,

    /// <summary>A string, with its quotes.</summary>
    Text,

    /// <summary>A comment.</summary>
    Comment,
}

/// <summary>A stretch of a script that an editor may colour.</summary>
public sealed class ScriptMark
{
    internal ScriptMark(int start, int length, ScriptMarkKind kind) => (Start, Length, Kind) = (start, length, kind);

    /// <summary>The offset of its first character, counting from 0.</summary>
    public int Start { get; }

    /// <summary>The number of its characters.</summary>
    public int Length { get; }

    /// <summary>What it is.</summary>
    public ScriptMarkKind Kind { get; }
}
