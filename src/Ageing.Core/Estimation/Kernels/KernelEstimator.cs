using Ageing.Laws;
using Ageing.Laws.Properties;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Estimation.Kernels;

/// <summary>
/// The kernel estimators of the density, the cdf and the hazards. Rasin, Sunoj and Poduval (2023) divide f̂ by the
/// empirical survival; Buono, Longobardi and Szymkowiak (2022) put f̂ and F̂ into each formula.
/// </summary>
internal sealed class KernelEstimator : CurveEstimator
{
    // Over this share of a bandwidth f̂ is constant to seven digits, and a difference of F̂ keeps few more.
    private const double Flat = 1e-7;

    private readonly ProductLimit _curve;
    private readonly Smoother _smoother;
    private readonly bool _plugin;
    private readonly Note? _bandwidthNote;

    // F̂ and Hₙ at each failure time.
    private double[]? _cdf;
    private double[]? _hazard;

    // Before the first failure the sums can be tiny, and this must keep its digits beside them.
    private double? _cdfAtZero;

    public KernelEstimator(Lifetimes sample, EstimatorOptions options, CancellationToken cancellation)
        : base(sample, options.Level)
    {
        var rules = new Bandwidths(sample, options, cancellation);
        (_curve, _plugin) = (sample.ProductLimit, options.Estimator == Estimator.Plugin);
        _smoother = new(_curve, KernelShape.Of(options.Kernel), rules.Choose());
        _bandwidthNote = rules.Note;
    }

    public override double Bandwidth => _smoother.Bandwidth;

    public override IEnumerable<Note> Notes(TimeFunction function) =>
        new[] { _bandwidthNote, new EstimateNotes.BiasIgnored() }.OfType<Note>();

    public override Estimate At(TimeFunction function, double t)
    {
        int steps = _curve.Steps(t);
        bool beyond = t > Sample.Times[^1];
        if (beyond && _curve.Leftover > 0)
            return Estimate.Undefined;
        bool rasin =
            !_plugin
            && function.IsPlain
            && function.Kind is FunctionKind.Ai or FunctionKind.Hazard or FunctionKind.Cumhazard;
        return rasin ? OverEmpirical(function.Kind, t, steps) : PluggedIn(function, t, steps);
    }

    private Estimate OverEmpirical(FunctionKind kind, double t, int steps)
    {
        double survival = _curve.After(steps);
        if (survival == 0)
            return Estimate.Undefined;
        KernelSums sums = kind == FunctionKind.Hazard ? _smoother.At(t) : _smoother.AmongFailures(t);
        double hazard = sums.Density / survival;
        if (kind == FunctionKind.Hazard)
            return Estimate.Around(hazard, Margin(sums, steps, 1, 0));

        double cumulative = CumulativeHazard(t, sums.Cdf, steps);
        return kind == FunctionKind.Cumhazard
                ? Estimate.Around(Math.Max(cumulative, 0), Margin(sums, steps, 0, 1 / cumulative))
            : cumulative > 0 ? Estimate.Around(t * hazard / cumulative, Margin(sums, steps, 1, -1 / cumulative))
            : Estimate.Undefined;
    }

    private Estimate PluggedIn(TimeFunction function, double t, int steps)
    {
        KernelSums sums = _smoother.At(t);
        double cumulative = sums.Cdf < 0.5 ? -Log1p(-sums.Cdf) : -Log(sums.Survival);
        if (function.Kind == FunctionKind.Density)
            return Estimate.Around(sums.Density, Margin(sums, steps, 1, -1));
        if (function.IsProbability)
        {
            Estimate bounds = Estimate.Around(cumulative, Margin(sums, steps, 0, 1 / cumulative));
            return function.Kind == FunctionKind.Cdf ? bounds.AsCdf() : bounds.AsSurvival();
        }

        // Past the last failure a ratio of two kernel tails soon says more about the kernel than about the data.
        if (sums.Cdf == 0 || (steps == _curve.Times.Length && sums.Survival < 1e-3 * _curve.Jumps[^1]))
            return Estimate.Undefined;
        t = Math.Max(t, double.Epsilon * 1e20);
        double slope = (LogValue(1 + 1e-6) - LogValue(1 - 1e-6)) / (2e-6 * cumulative);
        return Estimate.Around(Exp(LogValue(1)), Margin(sums, steps, function.IsCumulative ? 0 : 1, slope));

        double LogValue(double factor) =>
            FunctionValues.LogOf(
                function,
                Profile.FromHazard<Real>(cumulative * factor, Log(t) + Log(sums.Density / sums.Survival)),
                t
            );
    }

    // The asymptotic margin of a·log h + b·H. The kernel's window holds about n·b·f/∫k² failures, H has Greenwood's
    // variance, and the two share the half of the window that lies before t.
    private double Margin(KernelSums sums, int steps, double a, double b)
    {
        int next = Math.Min(steps, _curve.Times.Length - 1);
        double units = _curve.AtRisk[next] / _curve.After(next),
            atRisk = units * sums.Survival;
        double ofHazard = a == 0 ? 0 : _smoother.Kernel.Roughness / (units * Bandwidth * sums.Density);
        double ofCumulative = Math.Max(_curve.Greenwood(next), sums.Cdf / atRisk);
        return Critical * Sqrt(Math.Max(ofHazard + b * b * ofCumulative + a * b / atRisk, ofHazard / 4));
    }

    // Sₙ is a step function, so ∫f̂/Sₙ is exactly a sum of differences of F̂.
    private double CumulativeHazard(double t, double cdf, int steps)
    {
        if (t < Flat * Bandwidth)
            return _smoother.At(t / 2).Density * TimeOverSurvival(t, steps);
        if (steps == 0)
            return cdf - (_cdfAtZero ??= _smoother.At(0).Cdf);
        _hazard ??= Integrate();
        return _hazard[steps - 1] + (cdf - _cdf![steps - 1]) / _curve.After(steps);
    }

    // ∫1/Sₙ up to t.
    private double TimeOverSurvival(double t, int steps)
    {
        (double sum, double previous) = (0, 0);
        for (int i = 0; i < steps; previous = _curve.Times[i++])
            sum += (_curve.Times[i] - previous) / _curve.After(i);
        return sum + (t - previous) / _curve.After(steps);
    }

    private double[] Integrate()
    {
        (double[] cdf, double[] survival) = (_cdf = _smoother.CdfAtFailures(), _curve.Survival);
        var hazard = new double[cdf.Length];
        double sum = hazard[0] = cdf[0] - _smoother.CdfAtZero();
        for (int i = 1; i < hazard.Length; i++)
            hazard[i] = sum += (cdf[i] - cdf[i - 1]) / survival[i - 1];
        return hazard;
    }
}
