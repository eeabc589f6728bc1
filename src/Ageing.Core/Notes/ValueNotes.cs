namespace Ageing.Notes;

/// <summary>What is said of the values that are read off a model, and of figures.</summary>
internal static class ValueNotes
{
    public sealed record Fitted(string Family, string Method) : Note($"The model is {Family}, fitted by {Method}.");

    public sealed record OnlyBounds(string Model)
        : Note($"No unit failed, so there are no estimates, only one-sided bounds: the values of {Model}.");

    public sealed record MissingBounds()
        : Note("Bounds are missing where the fit has no standard errors, or the value is at the end of its range.");

    /// <summary>A quantity that is not a finite number at some times; at none, if it is a scalar.</summary>
    public sealed record NotFinite(string Quantity, bool IsUndefined, ValueList<double> Times, Reason Reason)
        : Note(
            $"The value of {Quantity} is {(IsUndefined ? "undefined" : "infinite")}"
                + $"{(Times.Count == 0 ? "" : " at " + Places(Times))}: {Reason}."
        );

    public sealed record NumericalVerdicts(double From, double To)
        : Note(
            $"The verdicts are numerical, over the range from t = {Rounded(From, 3)} to {Rounded(To, 3)}, "
                + "which reaches a probability of 1e-12 in both tails of both models."
        );

    public sealed record UndefinedOrder(string Order, string Function)
        : Note($"The order {Order} is undefined: {Function} is infinite or undefined for both models.");

    public sealed record UndefinedReliability()
        : Note("The reliability is undefined: its integral could not be computed accurately.");

    public sealed record UndefinedSide() : Note("A side is undefined in at least one case, which counts as a failure.");

    public sealed record NotDrawn(string Function) : Note($"The model's {Function} is not finite, so it is not drawn.");

    public sealed record NotEstimated(Reason Reason) : Note(Sentence(Reason.Words));

    public sealed record SomePanels(int Shown, int All)
        : Note($"The figure shows the first {Shown} of {Grouped(All)} panels.");

    public sealed record Symbols() : Note("F is the cdf, S = 1 − F, f the density, H = −log S and R = −log F.");

    public sealed record Alias(string Family, string Other) : Note($"{Family} is also called {Other}.");

    public sealed record SomeFits(int Drawn, int All) : Note($"Only the best {Drawn} of the {All} fits are drawn.");

    public sealed record TimeOnTest(double Failed)
        : Note(
            "A curve above the diagonal points to a rising hazard, one below to a falling one, and one that crosses "
                + "from "
                + "below to a bathtub."
                + (Failed < 1 ? $" It covers only the first {Percent(ToDigits(Failed, 2))} to fail." : "")
        );

    public sealed record MomentsHidden()
        : Note("Moments and extremes need a complete sample. The quartiles are those that the data reach.");

    public sealed record NoSpread() : Note("Skewness and kurtosis are undefined where all the times are equal.");
}
