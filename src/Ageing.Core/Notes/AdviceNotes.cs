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

    public sealed record HazardAssumed()
        : Note("The figures assume a constant hazard. That is an assumption, not a finding.");

    public sealed record Use(string Model, ValueList<NamedValue> Parameters)
        : Note(
            $"The model is {Model}{(Parameters.Count == 0 ? "" : ", with ")}"
                + (Parameters.Count == 0 ? "" : Listed(Parameters.Select(one => $"{one.Name} {Rounded(one.Value, 4)}")))
                + "."
        );

    public sealed record StraysFromTrend()
        : Note(
            "Whether one curve holds over all the levels: some stray from it by more than chance would. A level that "
                + "fails in another way should be left out."
        );

    public sealed record FewFailures(double Failures)
        : Note(
            $"With only {Counted(Failures, "failure")}, "
                + "the bounds are approximate and the shape of the law is uncertain."
        );

    public sealed record RivalLaws(double LeastB10, double MostB10, string? Unit)
        : Note(
            $"Which law is true: those that fit about equally well put the B10 life between {Rounded(LeastB10, 3)} "
                + $"and {Phrase(Rounded(MostB10, 3), Unit)}."
        );

    public sealed record BeyondObserved(double Latest, string? Unit)
        : Note(
            $"What happens after {Phrase(Rounded(Latest, 4), Unit)}, the greatest age observed. Any longer life here "
                + "is the model's."
        );

    public sealed record PoorFit(string Family)
        : Note(
            $"How far to trust the model: {Family} is the best of the usual laws, but it misses the data by more than "
                + "chance would. See the probability plot."
        );

    public sealed record NotTold()
        : Note("A dash, or a bound of Infinity, stands for an age too far beyond the data to be told from them.");
}
