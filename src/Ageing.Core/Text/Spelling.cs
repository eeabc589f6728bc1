using System.Text;

namespace Ageing.Text;

/// <summary>The words of the language.</summary>
internal static class Spelling
{
    /// <summary>An enumeration's member as a script spells it: <c>PcePandey</c> is <c>pce_pandey</c>.</summary>
    public static string Of(Enum member) => Of(member.ToString());

    public static string Of(string name)
    {
        var word = new StringBuilder();
        foreach (char letter in name)
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "_" : "").Append(char.ToLowerInvariant(letter));
        return word.ToString();
    }
}
