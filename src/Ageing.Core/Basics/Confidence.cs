namespace Ageing.Basics;

/// <summary>The rules for confidence levels and numbers of replicates.</summary>
internal static class Confidence
{
    public const double Usual = 0.95;

    /// <summary>The level as a script spells it; nothing for the usual one.</summary>
    public static string? Clause(double level) => level == Usual ? null : "level " + Percent(level);

    public static double Checked(double level) =>
        level is > 0 and < 1
            ? level
            : throw new ArgumentException($"a confidence level must lie between 0% and 100%, not {Percent(level)}");

    public static double CheckedOneSided(double level) =>
        level is > 0.5 and < 1
            ? level
            : throw new ArgumentException($"a one-sided level must lie between 50% and 100%, not {Percent(level)}");

    public static int CheckedReplicates(int count) =>
        count is >= 1 and <= Limits.MostReplicates
            ? count
            : throw new ArgumentException($"the replicates must number from 1 to {Grouped(Limits.MostReplicates)}");
}
