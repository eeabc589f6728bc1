namespace Ageing.Notes;

/// <summary>What is said of requirements, forecasts, replacement and burn-in.</summary>
internal static class DecisionNotes
{
    public sealed record OneSided(double Level) : Note($"The bound is one-sided, at {Percent(Level)}.");

    public sealed record TakenAsKnown() : Note("The model was given and not fitted, so it is taken as known.");

    public sealed record Predicts(double Level)
        : Note(
            $"The bounds are on the number of failures itself, at {Percent(Level)}. A unit that fails is not replaced."
        );

    public sealed record NoneRunning() : Note("No unit of the current sample is still running.");

    public sealed record MovedUnits()
        : Note("No unit has those conditions, so all that are running are taken to have aged under them.");

    public sealed record Beyond(double Latest)
        : Note($"This rests on the model past {Rounded(Latest, 4)}, the greatest age observed.");

    public sealed record RunToFailure() : Note("No age of replacement costs less than running to failure.");

    public sealed record AtEstimate() : Note("This is for the fitted model, and takes no account of its error.");

    public sealed record NoBurnIn() : Note("No burn-in gives that reliability over the mission.");
}
