namespace Ageing.Notes;

/// <summary>What is said of an estimate that assumes no model.</summary>
internal static class EstimateNotes
{
    public sealed record Undefined(string Function, ValueList<double> Times, Reason Reason)
        : Note($"The estimate of {Function} is undefined at {Places(Times)}: {Reason}.");

    public sealed record BeyondData(ValueList<double> Times, double Last)
        : Note($"At {Places(Times)} the estimate lies beyond the data, which end at {Rounded(Last)}.");

    public sealed record BeyondFailures(ValueList<double> Times, double First, double Last)
        : Note(
            $"At {Places(Times)} the estimate lies beyond the data on failures, "
                + $"which run from {Rounded(First)} to {Rounded(Last)}."
        );

    public sealed record Unreached(ValueList<double> Shares)
        : Note(
            $"The data do not reach {Listed(Shares.Select(Percent))} failed, so "
                + $"{(Shares.Count == 1 ? "that point is" : "those points are")} left out."
        );

    public sealed record BandwidthAtLimit(string Rule, double Low, double High, bool IsLower)
        : Note(
            $"The {Rule} criterion has no optimum in the range {Rounded(Low)} to {Rounded(High)}, "
                + $"so the bandwidth is the {(IsLower ? "lower" : "upper")} limit of that range."
        );

    public sealed record BandwidthCapped()
        : Note(
            "The amise rule finds almost no bias to trade against, "
                + "so the bandwidth is limited to the range of the failures."
        );

    public sealed record BiasIgnored()
        : Note("The bounds allow for sampling error, but not for the bias of smoothing.");

    public sealed record RestrictedMean(double Last, double Leftover)
        : Note(
            $"The last time is a suspension, so the mean is restricted to {Rounded(Last)}: the "
                + $"{Rounded(100 * Leftover, 3)}% still running are counted as failing then."
        );

    public sealed record MayBeNegative(string Estimator)
        : Note($"{Estimator} smooths one side of a ratio only, so it can be negative.");

    public sealed record LateEntry(double Earliest)
        : Note($"No unit was watched before {Rounded(Earliest)}, so the estimate is for units that survive that long.");

    public sealed record EmptyRiskSet(double From, double To, bool EndsCurve)
        : Note(
            "The risk set is empty "
                + $"{(From == To ? "just after " + Rounded(From) : $"from {Rounded(From)} to {Rounded(To)}")}, "
                + (
                    EndsCurve
                        ? "and the last unit in it failed, so the curve ends at 0 although others entered later"
                        : "so the curve counts no failure there"
                )
                + $". Add 'after {Exact(To)}' to estimate for units that reach that age."
        );

    public sealed record PointsAmongFailures()
        : Note(
            "The sample has no percentiles of its own, so the points are those of its failure times."
        );

    public sealed record Conditional(double Age)
        : Note($"The estimates are for units that have reached the age {Rounded(Age)}.");

    public sealed record QuantileUnreached(string Quantity, bool OnlyItsBound)
        : Note(
            OnlyItsBound
                ? $"The data set no upper bound on {Quantity}: the curve's band never falls that far."
                : $"The estimate of {Quantity} is undefined: the curve never falls that far."
        );

    public sealed record QuantileEndsInterval()
        : Note(
            "With inspections, a quantile is the end of the interval in which the curve falls that far. "
                + "It has no bounds."
        );

    public sealed record TurnbullHasNoBounds()
        : Note("Turnbull's estimator has no standard bounds; 'estimate cumhazard' gives a smooth estimate that has.");

    public sealed record TurnbullUnconverged()
        : Note("Turnbull's iteration had not converged when it stopped, so the last digits are uncertain.");

    public sealed record LittleShape(bool IsSlopeKnown)
        : Note(
            IsSlopeKnown
                ? "The failures are too few, or at too few times, to show much of a shape, "
                    + "so the curve stays close to a Weibull law. The band allows for other shapes."
                : "Failures at one time cannot show how units age, so the ageing intensity is mostly an assumption: "
                    + "about 1.5, and anything from 0.1 to 20. Read the band, and not the estimate."
        );

    public sealed record LooksRounded()
        : Note(
            "Many failures share a time. If the times were rounded, "
                + "give them as intervals, or the rounding may pass for a shape."
        );

    public sealed record MeanExtrapolates(double LastFailure)
        : Note(
            $"The mean depends on life beyond the last failure, at {Rounded(LastFailure)}, "
                + "where the ageing intensity is taken to stay as it is."
        );
}
