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

    public sealed record NeedsLog()
        : Note("The test of trend is for a log of repairs; 'test exponential' asks the same of lives.");

    public sealed record Laplace()
        : Note("The trend is Laplace's normal score: above 0, repairs come faster with age.");

    public sealed record OneGroup() : Note("There is only one group, and so nothing to compare.");

    public sealed record NoRanks(Obstacle Obstacle)
        : Note(
            $"The log-rank test cannot use {FitNotes.Name(Obstacle)}; a fit on the column as a factor can, and gives p."
        );

    public sealed record NeverTogether() : Note("No unit failed while two of the groups were at risk.");

    public sealed record TooFewShapes() : Note("Fewer than two groups have enough failures for a Weibull shape.");

    public sealed record NoShapeFor(ValueList<string> Groups)
        : Note(
            $"The test of shape leaves out {Listed(Groups.Select(Clipped))}, where the failures are too few for one."
        );

    public sealed record Flattered()
        : Note("The model was fitted to these data, so p flatters it; 'test ks bootstrap 2000' allows for that.");

    public sealed record FittedElsewhere()
        : Note(
            "The model was fitted to other data, so it is tested as one fixed beforehand. "
                + "If the two samples share units, p flatters it."
        );
}
