namespace Ageing.Notes;

/// <summary>What is said of a test.</summary>
internal static class TestNotes
{
    public sealed record NeedsCompleteData()
        : Note(
            "The tests of a model have no version here for censored or truncated data; "
                + "'test weibull' and 'test exponential' take any data, and AICc compares fits."
        );

    public sealed record NoScores()
        : Note("W* and A* need three units or more, not all alike, and all inside the model's support.");

    public sealed record NoLikelihood(string Family)
        : Note($"{Family} has no best fit to these data to compare; 'fit {Family}' says why.");

    public sealed record NotLarger(string Inner, string Outer)
        : Note($"{Outer} has no more free parameters than {Inner}; name the special case first, or use 'test vuong'.");

    public sealed record NotNested(string Inner, string Outer)
        : Note(
            $"{Inner} is not a special case of {Outer}, so there is no p; use 'test vuong {Inner} against {Outer}'."
        );

    public sealed record SmallerIsBetter(string Inner, string Outer)
        : Note($"The fit of {Outer} is only a local optimum, below that of {Inner}, so there is no ratio to test.");

    public sealed record Nested(string Inner, string Outer) : Note($"A small p for lr rejects {Inner} for {Outer}.");

    public sealed record NestedOnEdge(string Inner, string Outer, double P)
        : Note(
            $"{Inner} lies on an edge of {Outer}, so the chi-square p is too large. "
                + $"With one parameter on that edge it is {Rounded(P, 4)} (Self and Liang 1987)."
        );

    public sealed record NestedIrregularly(string Inner, string Outer)
        : Note(
            $"The chi-square p of {Inner} within {Outer} is only a guide: the one is a limit of the other, leaves "
                + "parameters undetermined, or has no plain optimum. 'bootstrap 1000' does not rest on it."
        );

    public sealed record SameLaw(string First, string Second)
        : Note($"{First} and {Second} fit the same law, so Vuong's test does not apply.");

    public sealed record Vuong(string First, string Second, double? Corrected)
        : Note(
            $"Vuong's statistic is a normal score: above 0 it favours {First}, and below 0 {Second}."
                + (Corrected is { } score ? $" With Schwarz's penalty for parameters it is {Rounded(score, 4)}." : "")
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
        : Note(
            "The model was fitted to these data, so the p of ks, ad or cvm flatters it; 'test ks bootstrap 2000' "
                + "allows for that."
        );

    public sealed record FittedElsewhere()
        : Note(
            "The model was fitted to other data, so it is tested as one fixed beforehand. "
                + "If the two samples share units, p flatters it."
        );
}
