namespace Ageing;

/// <summary>Turnbull's curve at given times.</summary>
internal sealed class TurnbullEstimator(Lifetimes sample, double level) : CurveEstimator(sample, level)
{
    private readonly Turnbull _curve = Turnbull.Of(sample);

    public override IEnumerable<string> Notes(TimeFunction function)
    {
        yield return "Turnbull's estimator has no standard bounds; "
            + "'estimate cumhazard' gives a smooth estimate that has.";
        if (!_curve.HasConverged)
            yield return "Turnbull's iteration had not converged when it stopped, so the last digits are uncertain.";
    }

    public override Estimate At(TimeFunction function, double t)
    {
        int steps = Search.CountAtMost(_curve.Ends, t);
        bool unknown =
            steps < _curve.Ends.Length
            && t > _curve.Starts[steps]
            && _curve.After(steps) - _curve.After(steps + 1) > 1e-9;
        return Estimate.Bare(
            unknown ? double.NaN
            : function.Kind == FunctionKind.Cdf ? 1 - _curve.After(steps)
            : _curve.After(steps)
        );
    }

    public override string WhyUndefined(TimeFunction function, double t)
    {
        int steps = Search.CountAtMost(_curve.Ends, t);
        return double.IsInfinity(_curve.Ends[steps])
            ? $"no unit was observed beyond {Rounded(_curve.Starts[steps])}"
            : "the data say only that survival falls from "
                + $"{Rounded(_curve.After(steps), 4)} to {Rounded(_curve.After(steps + 1), 4)} "
                + $"between {Rounded(_curve.Starts[steps])} and {Rounded(_curve.Ends[steps])}";
    }
}
