using Ageing.Numerics.Optimisation;

namespace Ageing.Estimation.Splines;

/// <summary>
/// What a sample says of the spline. It is fitted under each of several priors, from the Weibull's straight line to
/// very rough, and the fits are averaged by their marginal likelihoods. The spread includes their disagreement.
/// </summary>
internal sealed class SplinePosterior
{
    // Outside the knots, the log of the intensity may drift by this much for each unit of log H. A lognormal or a
    // Gompertz law reaches it in its upper tail.
    private const double Bend = 0.35;

    // What a prior's roughness costs in the estimate, as a log weight: this times √wiggle, over the failures.
    private const double RoughnessCost = 10;

    // The first is the Weibull.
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

    private readonly SplineBasis _basis;
    private readonly double[] _mean;

    // The Cholesky factor of the spread about the mean.
    private readonly double[] _root;

    /// <exception cref="AgeingException">The data do not place the failures in time.</exception>
    public SplinePosterior(Lifetimes sample, CancellationToken cancellation)
    {
        _basis = SplineBasis.Flexible(sample);
        var level = LevelPrior.For(sample.Marks);
        List<Component> components = FitEach(new(sample, _basis) { Level = level }, _basis.Start(sample), cancellation);

        // A few failures that happen to bunch look like a wiggle, so the estimate takes up roughness only as they
        // grow in number. The band is not so choosy: it keeps whatever the data have not ruled out.
        _mean = Mean(components, Weights(components, one => RoughnessCost * Sqrt(one.Prior.Wiggle) / sample.Events));
        _root = SpreadAbout(_mean, components, Weights(components, _ => 0));
        Cholesky.Factor(_root, _mean.Length);
        RemoveBias(components[0].Covariance, level);
    }

    public SplineLaw Centre => new(_basis, _mean);

    /// <summary>
    /// The law moved by this share of a standard deviation, along each of some uncorrelated directions.
    /// </summary>
    public IEnumerable<SplineLaw> Neighbours(double step)
    {
        for (int k = 0; k < _mean.Length; k++)
        {
            double[] moved = [.. _mean];
            for (int i = k; i < moved.Length; i++)
                moved[i] += step * _root[Cholesky.At(i, k)];
            yield return new(_basis, moved);
        }
        yield return new(_basis, _mean) { EarlyBend = step * Bend };
        yield return new(_basis, _mean) { LateBend = step * Bend };
    }

    private static List<Component> FitEach(SplineLikelihood likelihood, double[] start, CancellationToken cancellation)
    {
        List<Component> components = [];
        foreach (SplinePrior prior in Priors)
        {
            likelihood.Prior = prior;
            Minimum fit = Newton.Minimise(likelihood, start, tolerance: 1e-6, cancellation);
            if (!fit.IsSettled && components.Count == 0)
                throw new AgeingException("these data do not say when failures happen, so nothing can be estimated");
            if (!fit.IsSettled)
                continue;

            // Laplace's approximation to the marginal likelihood.
            double logVolume = -Cholesky.LogDeterminant(fit.Factor, start.Length) / 2;
            double logEvidence = prior.LogWeight(start.Length - 1) - fit.Value + logVolume;
            components.Add(new(prior, fit.Point, Cholesky.Inverse(fit.Factor, start.Length), logEvidence));
            start = fit.Point;
        }
        return components;
    }

    private static double[] Weights(List<Component> components, Func<Component, double> cost)
    {
        double[] logs = [.. components.Select(one => one.LogEvidence - cost(one))];
        double total = logs.Aggregate(LogSum);
        return Array.ConvertAll(logs, log => Exp(log - total));
    }

    private static double[] Mean(List<Component> components, double[] weights)
    {
        var mean = new double[components[0].Mode.Length];
        for (int k = 0; k < weights.Length; k++)
        {
            for (int i = 0; i < mean.Length; i++)
                mean[i] += weights[k] * components[k].Mode[i];
        }
        return mean;
    }

    // The second moments of the mixture of the fits' normal posteriors.
    private static double[] SpreadAbout(double[] centre, List<Component> components, double[] weights)
    {
        var spread = new double[Cholesky.Size(centre.Length)];
        for (int k = 0; k < weights.Length; k++)
        {
            (double[] mode, double[] own) = (components[k].Mode, components[k].Covariance);
            for (int i = 0, at = 0; i < centre.Length; i++)
            {
                for (int j = 0; j <= i; j++, at++)
                    spread[at] += weights[k] * (own[at] + (mode[i] - centre[i]) * (mode[j] - centre[j]));
            }
        }
        return spread;
    }

    // The likeliest Weibull shape is too large, by about twice the variance of its log. The correction comes from the
    // Weibull's own fit and follows the averaging: as part of a prior, it would reward a rough one for sinking the
    // coefficients that no failure holds up. It fades where the variance is the prior's and not the data's.
    private void RemoveBias(double[] weibull, LevelPrior level)
    {
        double fromData = 1 - weibull[Cholesky.At(1, 1)] / level.Variance;
        for (int i = 0; i < _mean.Length; i++)
            _mean[i] -= 2 * Square(fromData) * weibull[Cholesky.At(i, 1)];
    }

    private sealed record Component(SplinePrior Prior, double[] Mode, double[] Covariance, double LogEvidence);
}
