using Ageing.Notes;

namespace Ageing.Reports;

/// <summary>A headline number in words, with its 95% bounds.</summary>
internal sealed record KeyFigure(string Label, string Value, string Bounds)
{
    private const string Unknown = "cannot be told from these data";

    public bool IsUnknown => Value == Unknown;

    public static KeyFigure OfAge(string label, Estimate age, string unit) =>
        Of(label, age, value => Rounded(value, 4), unit);

    public static KeyFigure OfShare(string label, Estimate share) =>
        Of(label, share, value => value < 1e-6 ? "0%" : Conclusions.Share(value), "");

    public static KeyFigure OfCount(string label, Estimate count) =>
        Of(label, count, value => Rounded(Math.Round(value, 1), 6), "");

    private static KeyFigure Of(string label, Estimate found, Func<double, string> spell, string unit) =>
        found switch
        {
            { Value: double.NaN, Lower: > 0 } => new(
                label,
                Phrase("at least", spell(found.Lower), unit),
                "with 95% confidence"
            ),
            { Value: double.NaN, Upper: < double.PositiveInfinity } => new(
                label,
                Phrase("at most", spell(found.Upper), unit),
                "with 95% confidence"
            ),
            { Value: double.NaN } => new(label, Unknown, ""),
            _ => new(label, Phrase(spell(found.Value), unit), BoundsOf(found, spell)),
        };

    private static string BoundsOf(Estimate found, Func<double, string> spell) =>
        found switch
        {
            { Lower: double.NaN } => "no bounds",
            { Lower: 0, Upper: double.PositiveInfinity } => "the data set no bounds",
            { Upper: double.PositiveInfinity } => $"95% bounds from {spell(found.Lower)}, with no useful upper one",
            _ => $"95% bounds {spell(found.Lower)} to {spell(found.Upper)}",
        };
}
