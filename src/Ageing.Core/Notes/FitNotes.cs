namespace Ageing.Notes;

/// <summary>What a sample may hold that a method cannot use.</summary>
internal enum Obstacle
{
    Intervals,
    DelayedEntry,
    RightTruncation,
    Suspensions,
    Covariates,
    Repairs,
}

/// <summary>Where the likelihood of exact failures grows without bound.</summary>
internal enum Spike
{
    AtThreshold,
    AtEndOfLife,
}

/// <summary>What the data lack, if that alone explains why no fit is best.</summary>
internal enum Scarcity
{
    None,
    EqualTimes,
    OneFailure,
}

/// <summary>A parameter's name with a value, or with the limit toward which it runs.</summary>
internal sealed record NamedValue(string Name, double Value);

/// <summary>What is said of a fit.</summary>
internal static class FitNotes
{
    public sealed record NoFailures()
        : Note("No unit failed, so the fit only improves as the lifetimes grow without limit.");

    public sealed record MethodCannotUse(string Method, Obstacle Obstacle)
        : Note($"The method {Method} cannot use {Name(Obstacle)}; mle can.");

    public sealed record TooManyToRank(string Method, double Most)
        : Note($"The method {Method} cannot use more than {Grouped(Most)} failures; mle can.");

    public sealed record PandeysFamilyOnly()
        : Note("The method pce_pandey is defined only for LomaxInverseExponential; pce serves every family.");

    public sealed record TooFewUnits(int Parameters, double Units)
        : Note($"{Counted(Parameters, "parameter")} cannot be estimated from {Counted(Units, "unit")}.");

    public sealed record NoStart(string? Example)
        : Note(
            "No parameter values were found under which these data are possible."
                + (Example is null ? "" : $" For example, {Example}.")
        );

    public sealed record OutsideSupport(double Time, double Start, double End)
        : Note($"The formula holds from {Rounded(Start)} to {Rounded(End)}, and the data reach {Rounded(Time)}.");

    public sealed record OnEdge(string Parameter, double Bound)
        : Note($"The best fit has {Parameter} = {Exact(Bound)}, the edge of its range.");

    public sealed record Undetermined(ValueList<NamedValue> Example)
        : Note(
            $"The data cannot determine {Listed(Example.Select(one => one.Name))}: the information matrix is singular, "
                + "and many values fit equally well, among them "
                + $"{Listed(Example.Select(one => $"{one.Name} = {Rounded(one.Value)}"))}."
        );

    public sealed record EdgeOfValidity(string Fault)
        : Note(
            $"The search stopped at the edge of the values that make a distribution: {Fault}. "
                + "Declare the parameters' ranges, as in 'a in 0..1', to find the best point on that edge."
        );

    public sealed record OnlyASpike(Spike Spike) : Note($"{Describe(Spike)}, and it has no local maximum here.");

    public sealed record UseSpacings() : Note("Fit by mps instead, which has an optimum for these data.");

    public sealed record UseIntervals(double Time, double Lower, double Upper)
        : Note(
            $"If the times are rounded, give each as an interval, such as {Rounded(Lower, 9)}..{Rounded(Upper, 9)} "
                + $"for {Rounded(Time, 9)}. The likelihood of those has a maximum."
        );

    public sealed record UseSimpler()
        : Note("Neither mps nor intervals give an optimum here; hold a parameter, or fit a family with fewer.");

    public sealed record AtCorner(double Age, bool IsStart, bool IsWall)
        : Note(
            $"In the best fit, life {(IsStart ? "starts" : "ends")} at {Rounded(Age)}, "
                + (
                    IsWall
                        ? $"the {(IsStart ? "first failure" : "last unit's age")}, which is as far as it can go."
                        : "just when a unit was looked at. The likelihood has a corner there."
                )
        );

    public sealed record AtJoint(string Parameter, double Age)
        : Note(
            $"The fit jumps as {Parameter} passes each failure, so those were tried in turn, with two left on each "
                + "side. "
                + $"The best is {Rounded(Age)}."
        );

    public sealed record HiddenJumps()
        : Note(
            "The search cannot follow a fit that jumps as the pieces move. "
                + "Make the age at which they meet a parameter of its own, as in if(x < c, a, b)."
        );

    public sealed record UnboundedAtEnd(bool IsStart)
        : Note($"The likelihood grows without bound as {Nearing(IsStart)}; try mps.");

    public sealed record OnlyLocal(Note? Way)
        : Note($"This is the best local optimum, but the fit is better {Toward(Way)}.");

    public sealed record Supremum(double? BesideLocal, bool IsStillRising)
        : Note(
            (
                BesideLocal is { } value
                    ? $"There the log-likelihood reaches {Rounded(value, 6)}"
                    : "The loglik is the highest reached"
            ) + (IsStillRising ? ", and it was still rising: it may have no bound." : " on the way to that limit.")
        );

    public sealed record Collapses(double From, double To)
        : Note(
            From == 0
                ? $"Every unit could have failed at once, at any age before {Rounded(To)}, "
                    + "so the fit only improves as the lifetimes shrink. It needs a unit that was seen running."
                : $"Every unit could have failed at one age, "
                    + $"{(From == To ? Rounded(To) : $"between {Rounded(From)} and {Rounded(To)}")}, "
                    + "so the fit only improves as the law narrows onto it, and no values are best."
        );

    public sealed record Stalled() : Note("The search stalled before it reached an optimum.");

    public sealed record Runaway(ValueList<NamedValue> Limits, Scarcity Cause, bool RangesAreTheUsers)
        : Note(
            $"{Opening(Cause)} fit keeps improving as {Listed(Limits.Select(Move))}, and no values are best."
                + (
                    RangesAreTheUsers
                        ? " If a limit is itself allowed, declare a closed range, as in 'a in 0..10'."
                        : ""
                )
        );

    public sealed record Reduced(string Family, string Simpler, string Parameter, string Definition)
        : Note(
            $"{Family} is {Simpler}({Parameter}) with {Parameter} = {Definition}, so data can identify only "
                + $"{Parameter}. Hold one parameter to estimate the other."
        );

    /// <summary>A note that concerns the bounds alone, and not the estimate.</summary>
    public abstract record OnBounds(string Words) : Note(Words);

    public sealed record LostResamples(int Used, int Drawn)
        : OnBounds($"The bounds rest on the {Grouped(Used)} of {Grouped(Drawn)} resamples that gave an estimate.");

    public sealed record NoInformation()
        : OnBounds("This method has no information matrix; add 'interval bootstrap' for standard errors and bounds.");

    public sealed record NoCurvature()
        : OnBounds("There is no information matrix at such a point; add 'interval bootstrap' for bounds.");

    public sealed record EdgeTakenAsKnown()
        : OnBounds("The bounds treat a parameter on an edge as known; 'interval bootstrap' does not.");

    public sealed record Calibrated()
        : OnBounds(
            "The bounds are from the profile likelihood, corrected for few failures by Barndorff-Nielsen's r*."
        );

    public sealed record NotCalibrated(bool ByMle)
        : OnBounds(
            "The bounds are from the profile likelihood, uncorrected: r* needs "
                + (ByMle ? "failures at more times than these." : "a fit by mle.")
        );

    public sealed record OneSided(double Level)
        : OnBounds(
            $"The bounds are one-sided, at {Percent(Level)}: under any shorter-lived law, a run with no failure "
                + $"would have had a chance below {Percent(1 - Level)} (Weibayes)."
        );

    public sealed record NoBoundYet()
        : OnBounds("With only its scale free, as in 'fit Weibull(shape=2)' or 'fit Exponential', a law gets a bound.");

    public sealed record Unbounded()
        : OnBounds("A bound at the very end of its range means that the data set no limit on that side.");

    public sealed record TwoStepsGiveNoBounds(string Family)
        : OnBounds($"The two-step procedure gives no bounds; 'fit {Family}' does.");

    /// <summary>A note that holds for some of the fits in a table, which are named by family, method or both.</summary>
    public sealed record OfSome(ValueList<string> Fits, bool AreMethods, Note Note)
        : Note($"{(AreMethods ? "By " : "")}{Listed(Fits, most: 6)}: {Note}");

    public sealed record ModelUnchanged(string Model)
        : Note($"No fit gave an estimate, so the current model is still {Model}.");

    public sealed record NoAicc()
        : Note("AICc is undefined where the units do not outnumber the parameters by at least two.");

    public sealed record FlatteringKs()
        : Note("The textbook ks_p flatters a fitted model; 'test ks bootstrap 2000' allows for the fitting.");

    public sealed record NoDistances() : Note("The ks, ad, cvm, w_star and a_star statistics need a complete sample.");

    public sealed record MissingEstimate()
        : Note("A parameter has no estimate where its fit has no maximum, failed, or cannot identify it.");

    public sealed record MissingError()
        : Note("A parameter has no standard error where it is held, lies on an edge, or its method gives none.");

    public static string Name(Obstacle obstacle) =>
        obstacle switch
        {
            Obstacle.Intervals => "left- or interval-censored data",
            Obstacle.DelayedEntry => "delayed entry",
            Obstacle.RightTruncation => "right-truncated data",
            Obstacle.Repairs => "a log of repairs",
            Obstacle.Covariates => "covariates",
            _ => "censored data",
        };

    private static string Describe(Spike spike) =>
        spike == Spike.AtThreshold
            ? "With a shape below 1 the likelihood grows without bound as the threshold nears the first failure"
            : "With alpha above 1 the likelihood grows without bound as the end of life nears the last failure";

    private static string Nearing(bool isStart) =>
        isStart ? "the start of life nears the first failure" : "the end of life nears the last failure";

    private static string Toward(Note? way) =>
        way switch
        {
            Runaway runaway => $"toward an edge, as {Listed(runaway.Limits.Select(Move))}",
            UnboundedAtEnd end => $"without bound as {Nearing(end.IsStart)}",
            Collapses => "toward an edge, as the law narrows onto one age",
            _ => "at other values, where the search found no optimum",
        };

    private static string Opening(Scarcity cause) =>
        cause switch
        {
            Scarcity.EqualTimes => "All the times are equal, so the",
            Scarcity.OneFailure => "With only one failure, the",
            _ => "The",
        };

    private static string Move(NamedValue limit) =>
        double.IsFinite(limit.Value)
            ? $"{limit.Name} tends to {Rounded(limit.Value)}"
            : $"{limit.Name} {(limit.Value > 0 ? "grows" : "falls")} without limit";
}
