namespace Ageing.Text;

/// <summary>Keeps a user's text from acting on whatever shows it.</summary>
internal static class SafeText
{
    /// <summary>
    /// Text with its control and direction-changing characters spelled out, so that it cannot act on a terminal.
    /// </summary>
    public static string Visible(string text) =>
        text.Any(IsActive)
            ? string.Concat(text.Select(letter => IsActive(letter) ? $"\\u{(int)letter:x4}" : letter.ToString()))
            : text;

    private static bool IsActive(char letter) =>
        char.IsControl(letter)
        || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069') or >= '\ufffe';
}
