namespace Ageing.Notes;

/// <summary>Why a number is undefined or infinite. Its words are a clause.</summary>
internal abstract record Reason(string Words) : Note(Words);

/// <summary>The reasons for a model's values, for an estimator's, and for a replicate's.</summary>
internal static class Reasons
{
    public sealed record AllFailed(double End) : Reason($"every unit has failed by {Rounded(End)}");

    public sealed record NoneCanFail(double Start) : Reason($"no unit can fail before {Rounded(Start)}");

    public sealed record FarTail() : Reason("the model cannot be computed accurately so far into its tail");

    public sealed record HeavyTail() : Reason("the tail is too heavy for a mean");

    public sealed record NeverAll(double Share) : Reason($"only {Rounded(100 * Share, 3)}% of the units can ever fail");

    public sealed record LimitAtZero() : Reason("that is its limit at zero");

    public sealed record Overflow() : Reason("it is larger than any double-precision number");

    public sealed record Divergence() : Reason("its integral diverges");

    public sealed record InfiniteMoment(string Moment) : Reason($"the {Moment} is infinite");

    public sealed record FlatDensity() : Reason("the density has no single highest point");

    public sealed record BeyondPrecision()
        : Reason("it is too large, or lies too far into the tail, to be computed accurately in double precision");

    public sealed record Unobserved(double Last) : Reason($"no unit was observed beyond {Rounded(Last)}");

    public sealed record FewFailuresNear() : Reason("too few failures lie near or before it");

    public sealed record BeforeFirstFailure() : Reason("no unit had failed when its class began");

    public sealed record OutsideClasses() : Reason("it lies outside the classes");

    public sealed record BeforeGivenAge(double Age) : Reason($"the units are given to have reached {Rounded(Age)}");

    public sealed record LogTime() : Reason("the spline is in log time");

    public sealed record FarBeyondData() : Reason("it lies too far beyond the data");

    public sealed record InsideStep(double Start, double End, double Before, double After)
        : Reason(
            $"the data say only that survival falls from {Rounded(Before, 4)} to {Rounded(After, 4)} "
                + $"between {Rounded(Start)} and {Rounded(End)}"
        );

    public sealed record EstimateUndefined() : Reason("the estimate was undefined there");

    public sealed record FitFellShort(string Status, Note Cause)
        : Reason($"the fit's status was {Status} ({Cause.Words.TrimEnd('.')})");

    /// <summary>The cause of an error that did not stop the work.</summary>
    public sealed record Refusal(string Message) : Reason(Message);
}
