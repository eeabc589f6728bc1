using Ageing.Laws.Parameters;
using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Estimation.Splines;

/// <summary>
/// The estimator <c>auto</c>. It fits one spline under each of several priors, from the Weibull's straight line to
/// very rough, and averages them by their marginal likelihoods. The bands include the disagreement among them.
/// </summary>
internal sealed class SplineEstimator : CurveEstimator
{
    private const int FewestForCurve = 8;
    private const double Nudge = 1e-5;

    private static readonly SplinePrior[] Priors =
    [
        new(Trend: 0, Wiggle: 0, Range: 1, Weight: 0.26),
        new(Trend: 0.35, Wiggle: 0.1, Range: 0.5, Weight: 0.26),
        new(Trend: 1.2, Wiggle: 0.4, Range: 0.5, Weight: 0.26),
        new(Trend: 1.2, Wiggle: 1.5, Range: 0.4, Weight: 0.05),
        new(Trend: 1.2, Wiggle: 4, Range: 0.15, Weight: 0.07),
        new(Trend: 1.2, Wiggle: 10, Range: 0.05, Weight: 0.045),
        new(Trend: 1.2, Wiggle: 20, Range: 0.03, Weight: 0.035),
        new(Trend: 1.2, Wiggle: 40, Range: 0.02, Weight: 0.02),
        new(Trend: 1.2, Wiggle: 30, Range: 1, Weight: 0.03) { Fade = 0.03 },
    ];

    private readonly SplineLaw _law;

    // The law moved a little along each uncorrelated direction of the posterior.
    private readonly SplineLaw[] _neighbours;
    private readonly Note? _fallback;
    private readonly bool _isExponential;
    private readonly double _firstKnot,
        _lastKnot;

    public SplineEstimator(Lifetimes sample, double level, CancellationToken cancellation)
        : base(sample, level)
    {
        RiskSets marks = sample.Marks;
        bool curved = sample.Events >= FewestForCurve && marks.Times.Length >= 4;
        int spans = curved
            ? (int)Math.Clamp(Math.Min(5 * Math.Pow(sample.Events, 0.25), marks.Times.Length / 3), 1, 37)
            : 1;
        SplineBasis basis = SplineBasis.For(marks, spans);
        var likelihood = new SplineLikelihood(sample, basis) { Shrinkage = Math.Min(2, sample.Events / 4) };
        double[] start = Start(sample, basis);

        SplinePrior[] priors =
            curved ? Priors
            : marks.Times.Length > 1 ? [SplinePrior.Weibull]
            : [];
        List<(Minimum Fit, double LogEvidence)> fits = FitEach(likelihood, priors, start, cancellation);
        if (fits.Count == 0)
        {
            _isExponential = true;
            fits = FitEach(likelihood, [SplinePrior.Exponential], [start[0], .. new double[basis.Count]], cancellation);
        }
        if (fits.Count == 0)
            throw new AgeingException("these data do not say when failures happen, so nothing can be estimated");
        if (_isExponential || !curved)
            _fallback = _isExponential ? new EstimateNotes.ConstantHazardAssumed() : new EstimateNotes.WeibullAssumed();

        (double[] mean, double[] covariance) = Average(fits);
        Cholesky.Factor(covariance, mean.Length);
        _law = new(basis, mean);
        _neighbours = new SplineLaw[mean.Length];
        for (int k = 0; k < mean.Length; k++)
            _neighbours[k] = new(
                basis,
                [.. mean.Select((x, i) => i < k ? x : x + Nudge * covariance[Cholesky.At(i, k)])]
            );
        (_firstKnot, _lastKnot) = (marks.Times[0], marks.Times[^1]);
    }

    /// <summary>The Weibull that a rough reading of the sample suggests.</summary>
    public static double[] Start(Lifetimes sample, SplineBasis basis)
    {
        Outline outline = Outlines.Of(sample);
        double level =
            outline.Level.LogCumulativeHazard
            + outline.Shape * (basis.Knots[basis.Knots.Length / 2] - Log(outline.Time));
        return [level, .. Enumerable.Repeat(Log(outline.Shape), basis.Count)];
    }

    public override IEnumerable<Note> Notes(TimeFunction function)
    {
        if (_fallback is not null)
            yield return _fallback;
        if (SplineBasis.RoundingNote(Sample) is { } rounding)
            yield return rounding;
        if (function.IsResidual)
            yield return new EstimateNotes.MeanExtrapolates(_lastKnot);
    }

    public override Note? Caveat(IEnumerable<double> times)
    {
        ValueList<double> beyond = [.. times.Where(t => t < _firstKnot || t > _lastKnot)];
        return beyond.Count == 0 ? null : new EstimateNotes.BeyondFailures(beyond, _firstKnot, _lastKnot);
    }

    public override Reason WhyUndefined(TimeFunction function, double t) =>
        t == 0 ? new Reasons.LogTime() : new Reasons.FarBeyondData();

    public override Estimate At(TimeFunction function, double t)
    {
        if (t == 0 && !function.IsResidual)
            return function.IsCumulative && !function.IsReversed ? new(0, 0, 0) : Estimate.Undefined;
        double time = Math.Max(t, LifetimeModel.Earliest),
            log = _law.LogOf(function, time),
            variance = 0;
        foreach (SplineLaw neighbour in _neighbours)
            variance += Square((neighbour.LogOf(function, time) - log) / Nudge);
        Estimate estimate =
            _isExponential && function is { Kind: FunctionKind.Ai, IsPlain: true }
                ? Estimate.Bare(1)
                : Estimate.Around(Exp(log), Critical * Sqrt(variance));
        return function.Kind switch
        {
            FunctionKind.Vitality => new(t + estimate.Value, t + estimate.Lower, t + estimate.Upper),
            FunctionKind.Survival => estimate.AsSurvival(),
            FunctionKind.Cdf => estimate.AsCdf(),
            _ => estimate,
        };
    }

    private static List<(Minimum, double)> FitEach(
        SplineLikelihood likelihood,
        SplinePrior[] priors,
        double[] start,
        CancellationToken cancellation
    )
    {
        List<(Minimum, double)> fits = [];
        foreach (SplinePrior prior in priors)
        {
            likelihood.Prior = prior;
            Minimum fit = Newton.Minimise(likelihood, start, 1e-6, cancellation);
            if (!fit.IsSettled)
                continue;

            // Laplace's approximation to the marginal likelihood.
            fits.Add(
                (
                    fit,
                    prior.LogWeight(start.Length - 1)
                        - fit.Value
                        - Cholesky.LogDeterminant(fit.Factor, start.Length) / 2
                )
            );
            start = fit.Point;
        }
        return fits;
    }

    // The mean and covariance of the mixture of the fits' normal posteriors.
    private static (double[] Mean, double[] Covariance) Average(List<(Minimum Fit, double LogEvidence)> fits)
    {
        int order = fits[0].Fit.Point.Length;
        double total = fits.Select(one => one.LogEvidence).Aggregate(LogSum);
        double[] mean = new double[order],
            covariance = new double[Cholesky.Size(order)];
        foreach ((Minimum fit, double evidence) in fits)
        {
            for (int i = 0; i < order; i++)
                mean[i] += Exp(evidence - total) * fit.Point[i];
        }
        foreach ((Minimum fit, double evidence) in fits)
        {
            double weight = Exp(evidence - total);
            double[] own = Cholesky.Inverse(fit.Factor, order);
            for (int i = 0, at = 0; i < order; i++)
            {
                for (int j = 0; j <= i; j++, at++)
                    covariance[at] += weight * (own[at] + (fit.Point[i] - mean[i]) * (fit.Point[j] - mean[j]));
            }
        }
        return (mean, covariance);
    }
}
