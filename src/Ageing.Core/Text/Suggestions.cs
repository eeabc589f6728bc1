namespace Ageing.Text;

/// <summary>The nearest word to a misspelling.</summary>
internal static class Suggestions
{
    /// <summary>"; did you mean 'x'?", or nothing when no candidate is close.</summary>
    public static string For(string word, IEnumerable<string> candidates)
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
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }
                int substituted = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(substituted, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
