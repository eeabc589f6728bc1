using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Studies;

namespace Ageing;

/// <summary>
/// A Monte Carlo study. Immutable: each method gives a new one. Every estimator sees the same samples.
/// </summary>
public sealed class Simulation
{
    private readonly Study _study;

    /// <summary>So many samples of each size from each model.</summary>
    /// <exception cref="ArgumentException">There is no model or no size, or a number is outside its limits.</exception>
    public Simulation(
        int replicates,
        IEnumerable<int> sizes,
        IEnumerable<LifetimeModel> models,
        Censoring? censoring = null
    )
    {
        _study = new(
            Confidence.CheckedReplicates(replicates),
            [.. sizes],
            [.. models],
            censoring ?? Censoring.None,
            []
        );
        if (
            _study.Models.Count == 0
            || _study.Sizes.Count == 0
            || _study.Sizes.Any(size => size is < 1 or > Limits.MostRows)
        )
            throw new ArgumentException(
                $"a study needs a model, and sample sizes from 1 to {Grouped(Limits.MostRows)}"
            );
    }

    private Simulation(Study study) => _study = study;

    /// <summary>Adds a nonparametric estimate, by default at each model's deciles.</summary>
    /// <exception cref="ArgumentException">The estimator does not estimate this function.</exception>
    public Simulation Estimate(
        TimeFunction function,
        EstimatorOptions? options = null,
        IEnumerable<double>? times = null
    )
    {
        options ??= new();
        LifetimesExtensions.Refuse(options.Objection(function));
        return With(new EstimateProbe(new([new(function, null)], Points(times)), options));
    }

    /// <summary>Adds a nonparametric estimate of the age by which this share has failed.</summary>
    /// <exception cref="ArgumentException">The share is not in (0, 1), or the estimator has no quantiles.</exception>
    public Simulation EstimateQuantile(double probability, EstimatorOptions? options = null)
    {
        options ??= new();
        var quantile = Scalar.Quantile(probability);
        LifetimesExtensions.Refuse(options.Objection(quantile));
        return With(new EstimateProbe(new([new(null, quantile)], PointRange.Deciles), options));
    }

    /// <summary>
    /// Adds a fit's parameters, and any functions (by default at the deciles) and scalars of the fitted law.
    /// </summary>
    public Simulation Fit(
        Family family,
        FitOptions? options = null,
        IEnumerable<TimeFunction>? functions = null,
        IEnumerable<double>? times = null,
        IEnumerable<Scalar>? scalars = null
    )
    {
        options ??= new();
        LifetimesExtensions.Refuse(
            options.Regression is null
                ? null
                : "a study of a regression is run as a script, which draws from a fitted one"
        );
        var reading = new Reading(
            [
                .. (functions ?? []).Select(function => new Quantity(function, null)),
                .. (scalars ?? []).Select(scalar => new Quantity(null, scalar)),
            ],
            Points(times)
        );
        return With(new FitProbe([options.CandidateOf(family)], [options.Method], options, [reading]));
    }

    /// <summary>Runs on every core, and gives the table <c>study</c>. The result depends on the seed alone.</summary>
    /// <exception cref="ArgumentException">The study is past a limit, or a size does not suit its scheme.</exception>
    public ResultTable Run(long seed = 1, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        LifetimesExtensions.Refuse(_study.Objection(new()));
        (List<StudyRow> rows, List<Reason> reasons) = _study.Run(
            StreamAddress.First(seed),
            new(0, progress, cancellation), Division.None
        );
        return StudyTable.Of(_study, rows, reasons);
    }

    private static ValueList<PointRange> Points(IEnumerable<double>? times) =>
        times is null
            ? PointRange.Deciles
            :
            [
                .. times.Select(t =>
                    t >= 0 && double.IsFinite(t)
                        ? new PointRange(t, t, 1, false)
                        : throw new ArgumentException("a time must be finite and not negative")
                ),
            ];

    private Simulation With(Probe probe) => new(_study with { Probes = [.. _study.Probes, probe] });
}
