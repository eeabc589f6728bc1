namespace Ageing.Notes;

/// <summary>What is said of a test.</summary>
internal static class TestNotes
{
    public sealed record NeedsCompleteData()
        : Note(
            "The ks, ad, cvm and chisq tests have no version here for censored or truncated data; "
                + "'test weibull' and 'test exponential' take any data, and AICc compares fits."
        );

    public sealed record NoDegrees(int Classes)
        : Note($"The classes merge into {Classes}, which leaves chisq no degree of freedom; try more bins, or ks.");

    public sealed record TooFewFailures(int Failures, int Times)
        : Note($"A test of ageing needs at least {Failures} failures, at {Times} or more different times.");

    public sealed record NoSpline() : Note("The spline's likelihood has no maximum for these data.");

    public sealed record CannotBootstrap()
        : Note("A bootstrap p-value needs a complete sample, of no more units than a sample may have rows.");

    public sealed record LostResamples(string Test, long Used)
        : Note($"The bootstrap of {Test} rests on the {Grouped(Used)} resamples that gave a value.");

    public sealed record Flattered()
        : Note("The model was fitted to these data, so p flatters it; 'test ks bootstrap 2000' allows for that.");

    public sealed record FittedElsewhere()
        : Note(
            "The model was fitted to other data, so it is tested as one fixed beforehand. "
                + "If the two samples share units, p flatters it."
        );
}
