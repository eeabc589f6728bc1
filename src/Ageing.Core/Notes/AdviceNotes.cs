namespace Ageing.Notes;

/// <summary>What is said in choosing a model, and of what the choice leaves unknown.</summary>
internal static class AdviceNotes
{
    public sealed record BestShape(string Function, string Shape, string Family, ValueList<string> Rivals)
        : Note(
            $"The best shape is {Function} {Shape}, which implies {Family}"
                + (
                    Rivals.Count == 0
                        ? ""
                        : $", but the data cannot separate it from {Listed(Rivals, "or")} (BIC within 2)"
                )
                + "."
        );

    public sealed record NoModel() : Note("No model can be fitted to these data.");

    public sealed record HazardAssumed(string Family, ValueList<NamedValue> Parameters)
        : Note(
            $"With so few failures only a constant hazard can be fitted: {Model(Family, Parameters)}. "
                + "That is an assumption, not a finding."
        );

    public sealed record UseLeader(string Family, ValueList<NamedValue> Parameters, int Tried)
        : Note($"Use {Model(Family, Parameters)}. It ranks first of the {Tried} families tried.");

    public sealed record UseRunnerUp(
        string Family,
        ValueList<NamedValue> Parameters,
        string Leader,
        double Gap,
        bool IsWellKnown
    )
        : Note(
            $"Use {Model(Family, Parameters)}. {Leader} ranks first, but the evidence cannot separate the two"
                + (double.IsFinite(Gap) ? $" (AICc differs by {Rounded(Math.Round(Gap, 1))})" : "")
                + $", so the {(IsWellKnown ? "well-known" : "simpler")} family is preferred."
        );

    public sealed record FewFailures(double Failures)
        : Note(
            $"With only {Counted(Failures, "failure")}, "
                + "the bounds are approximate and the shape of the law is uncertain."
        );

    public sealed record RivalLaws(int Families, double LeastB10, double MostB10, string Chosen)
        : Note(
            $"Which law is true: {Families} families fit about equally well, and they put the B10 life "
                + $"between {Rounded(LeastB10, 3)} and {Rounded(MostB10, 3)}. The bounds above assume {Chosen}."
        );

    public sealed record BeyondObserved(double Latest, double Failed)
        : Note($"What happens after {Rounded(Latest, 4)}, the greatest age observed.{Extrapolated(Failed)}");

    public sealed record PoorFit(string Family)
        : Note(
            $"How far to trust the model: even {Family} misses the data by more than chance would. "
                + "Mixed causes of failure can do that."
        );

    private static string Model(string family, ValueList<NamedValue> parameters) =>
        $"{family} with {Listed(parameters.Select(one => $"{one.Name} {Rounded(one.Value, 4)}"))}";

    private static string Extrapolated(double failed)
    {
        string? lives = failed switch
        {
            < 0.1 => "the B10 life, the median and the mean are extrapolations",
            < 0.5 => "the median and the mean are extrapolations",
            < 0.9 => "the mean is an extrapolation",
            _ => null,
        };
        return lives is null ? "" : $" Only about {Rounded(100 * failed, 2)}% have failed by then, so {lives}.";
    }
}
