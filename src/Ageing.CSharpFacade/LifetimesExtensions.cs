using Ageing.Estimation;
using Ageing.Findings;
using Ageing.Fitting;
using Ageing.Laws;
using Ageing.Numerics.Randomness;
using Ageing.Samples;
using Ageing.Studies;
using Ageing.Testing;

namespace Ageing;

/// <summary>What can be learned from a sample. Progress runs from 0 to 1.</summary>
public static class LifetimesExtensions
{
    /// <summary>Fits a family. No starting values are needed.</summary>
    /// <exception cref="ArgumentException">A fixed parameter is unknown, or breaks its rule.</exception>
    public static Fit Fit(
        this Lifetimes data,
        Family family,
        FitOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => data.FitAll([family], options, progress, cancellation)[0];

    /// <summary>Fits several families, by default every built-in one, and ranks them by AICc.</summary>
    /// <exception cref="ArgumentException">A fixed parameter is unknown, or breaks its rule.</exception>
    public static IReadOnlyList<Fit> FitAll(
        this Lifetimes data,
        IEnumerable<Family>? families = null,
        FitOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        return Ranking.Of(
            data,
            (families ?? Catalogue.All).Select(options.CandidateOf),
            [options.Method],
            options,
            StreamAddress.First(options.Seed),
            new(0, progress, cancellation)
        );
    }

    /// <summary>The ageing intensity with its band, by default at the sample's deciles.</summary>
    /// <exception cref="AgeingException">The data are too few, or of a kind that the estimator cannot use.</exception>
    public static Curve EstimateAgeingIntensity(
        this Lifetimes data,
        IEnumerable<double>? times = null,
        EstimatorOptions? options = null,
        CancellationToken cancellation = default
    ) => data.Estimate(TimeFunction.AgeingIntensity, times, options, cancellation);

    /// <summary>
    /// Any function of time with its band, by default at those of the sample's deciles that it reaches.
    /// </summary>
    /// <exception cref="AgeingException">The data are too few, or of a kind that the estimator cannot use.</exception>
    /// <exception cref="ArgumentException">The estimator does not estimate this function, or a time is
    /// negative.</exception>
    public static Curve Estimate(
        this Lifetimes data,
        TimeFunction function,
        IEnumerable<double>? times = null,
        EstimatorOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        var estimators = new Estimators(data, options, cancellation);
        double[] points =
        [
            .. times ?? PointRange.Resolve(PointRange.Deciles, estimators.Percentile).Where(double.IsFinite),
        ];
        Refuse(
            Array.TrueForAll(points, t => t >= 0 && double.IsFinite(t))
                ? options.Objection(function)
                : "a time must be finite and not negative"
        );
        return estimators.Curve(function, points);
    }

    /// <summary>
    /// The age by which this share has failed, from Kaplan–Meier's curve with Brookmeyer and Crowley's bounds, or from
    /// Turnbull's with none. Whatever the data do not reach is NaN.
    /// </summary>
    /// <exception cref="ArgumentException">The share is not in (0, 1), or the estimator has no quantiles.</exception>
    public static Estimate EstimateQuantile(
        this Lifetimes data,
        double probability,
        EstimatorOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        Refuse(options.Objection(Scalar.Quantile(probability)));
        return new Estimators(data, options, cancellation).Quantile(probability);
    }

    /// <summary>The sample's size, moments and quartiles.</summary>
    public static SampleSummary Describe(this Lifetimes data, CancellationToken cancellation = default) =>
        new(data ?? throw new ArgumentNullException(nameof(data)), cancellation);

    /// <summary>Tests a model that was fixed beforehand; the exponential and Weibull tests need none.</summary>
    /// <exception cref="ArgumentException">The test needs a model, and there is none.</exception>
    public static TestResult Test(
        this Lifetimes data,
        TestKind test,
        LifetimeModel? model = null,
        TestOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Refuse(model is null && Tester.NeedsModel(test) ? $"the test {Spelling.Of(test)} needs a model" : null);
        return (options ?? new()).Run(test, data, model, null, new(0, progress, cancellation));
    }

    /// <summary>
    /// The sample of each level of a column, under the level's text: in numeric order if all are numbers. A row that
    /// has no level is in none.
    /// </summary>
    /// <exception cref="AgeingException">There is no such column, or it has more than 1,000 levels.</exception>
    public static IReadOnlyDictionary<string, Lifetimes> Per(this Lifetimes data, string column) =>
        new OrderedDictionary<string, Lifetimes>(
            new Grouping([column]).Split(data, []).Select(group => KeyValuePair.Create(group.Name, group.Sample))
        );

    /// <summary>Tests whether the levels of a column differ at all, or in their Weibull shapes.</summary>
    /// <exception cref="ArgumentException">The test is neither of those.</exception>
    /// <exception cref="AgeingException">There is no such column, or it has more than 1,000 levels.</exception>
    public static TestResult TestGroups(
        this Lifetimes data,
        TestKind test,
        string column,
        CancellationToken cancellation = default
    )
    {
        Refuse(Tester.NeedsGroups(test) ? null : $"the test {Spelling.Of(test)} does not compare groups");
        return GroupTests.Run(test, new Grouping([column]).Split(data, []), cancellation);
    }

    /// <summary>Every shape of ageing intensity that implies a family, best first by BIC.</summary>
    public static IReadOnlyList<IdentifiedShape> Identify(
        this Lifetimes data,
        CancellationToken cancellation = default
    ) => Identification.All(data, new(Cancellation: cancellation));

    /// <summary>
    /// Buono's two steps: a least-squares shape through the estimate, less its last points, then likelihood.
    /// </summary>
    /// <exception cref="ArgumentException">The shape implies no family.</exception>
    /// <exception cref="AgeingException">The fitted shape belongs to no distribution.</exception>
    public static IdentifiedShape IdentifyAs(
        this Lifetimes data,
        TimeFunction function,
        IntensityShape shape,
        EstimatorOptions? options = null,
        int trim = 0,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        Refuse(Identification.Objection(function, shape) ?? options.Objection(function));
        return new TwoSteps(function, shape, options, trim).Run(data, cancellation);
    }

    internal static void Refuse(string? objection)
    {
        if (objection is not null)
            throw new ArgumentException(objection);
    }
}
