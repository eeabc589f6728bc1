using System.Text;

namespace Ageing.Numerics;

/// <summary>The words of the language, and the nearest one to a misspelling.</summary>
internal static class Spelling
{
    /// <summary>An enumeration's member as a script spells it: <c>PcePandey</c> is <c>pce_pandey</c>.</summary>
    public static string Of(Enum member)
    {
        var word = new StringBuilder();
        foreach (char letter in member.ToString())
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "_" : "").Append(char.ToLowerInvariant(letter));
        return word.ToString();
    }

    /// <summary>"; did you mean 'x'?", or nothing when no candidate is close.</summary>
    public static string Suggestion(string word, IEnumerable<string> candidates)
    {
        int allowed = word.Length < 3 ? 0 : Math.Clamp(word.Length / 3, 1, 3);
        string? nearest = null;
        foreach (string candidate in candidates)
        {
            if (candidate == word || Math.Abs(candidate.Length - word.Length) > allowed || word.Length > 100)
                continue;
            int distance = Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance <= allowed)
                (nearest, allowed) = (candidate, distance - 1);
        }
        return nearest is null ? "" : $"; did you mean '{nearest}'?";
    }

    // Insertions, deletions, substitutions and swaps of neighbours.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
