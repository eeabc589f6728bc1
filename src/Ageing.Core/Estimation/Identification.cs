namespace Ageing;

/// <summary>The shapes of an ageing intensity that identify a family.</summary>
public enum IntensityShape
{
    /// <summary>A constant.</summary>
    Constant,

    /// <summary>A straight line.</summary>
    Linear,

    /// <summary>A straight line through the origin.</summary>
    Proportional,
}

/// <summary>A shape of an ageing intensity, and the fit of the family that it implies.</summary>
public sealed class IdentifiedShape
{
    internal IdentifiedShape(TimeFunction function, IntensityShape shape, double intercept, double slope, Fit fit) =>
        (Function, Shape, Intercept, Slope, Fit) = (function, shape, intercept, slope, fit);

    /// <summary>The ageing intensity that has the shape.</summary>
    public TimeFunction Function { get; }

    /// <summary>The shape.</summary>
    public IntensityShape Shape { get; }

    /// <summary>The intensity at time 0.</summary>
    public double Intercept { get; }

    /// <summary>Its rise in a unit of time.</summary>
    public double Slope { get; }

    /// <summary>The family, fitted.</summary>
    public Fit Fit { get; }
}

/// <summary>Names a family from the shape of an ageing intensity.</summary>
internal static class Identification
{
    // The least-squares line is taken through at most so many evenly ranked times.
    private const int MostTimes = 5000;

    /// <summary>Fits the family of every shape by maximum likelihood, and ranks them by BIC.</summary>
    public static List<IdentifiedShape> All(Lifetimes sample, Effort effort)
    {
        Family[] families =
        [
            Catalogue.Weibull,
            Catalogue.LogLogistic,
            Catalogue.InverseWeibull,
            Catalogue.ExponentiatedExponential,
            Catalogue.ModifiedWeibull,
            Catalogue.InverseModifiedWeibull,
            Catalogue.Burr,
            Catalogue.Dagum,
        ];
        List<Fit> fits = FitMaker.Rank(
            sample,
            families.Select(family => new Candidate(family)),
            [FitMethod.Mle],
            new(),
            default,
            effort
        );
        return [.. fits.OrderBy(fit => fit.Model is null ? double.MaxValue : Math.Round(fit.Bic, 7)).Select(Describe)];
    }

    /// <summary>
    /// The family that a shape implies, with the parameters that the shape fixes; null if it implies none.
    /// </summary>
    public static Candidate? Implied(TimeFunction function, IntensityShape shape, double intercept, double slope)
    {
        const double Free = double.NaN;
        bool reversed = function.IsReversed;
        return !function.IsIntensity || function.Reference is not null
            ? null
            : (shape, function.Alpha) switch
            {
                (IntensityShape.Constant, 0) => new(
                    reversed ? Catalogue.InverseWeibull : Catalogue.Weibull,
                    [intercept, Free]
                ),
                (IntensityShape.Constant, -1) => new(Catalogue.LogLogistic, [intercept, Free]),
                (IntensityShape.Constant, < 0) => new(
                    reversed ? Catalogue.Dagum : Catalogue.Burr,
                    [intercept, -1 / function.Alpha, Free]
                ),
                (IntensityShape.Linear, 0) => new(
                    reversed ? Catalogue.InverseModifiedWeibull : Catalogue.ModifiedWeibull,
                    [intercept, Free, slope]
                ),
                (IntensityShape.Proportional, > 0) when reversed => new(
                    Catalogue.ExponentiatedExponential,
                    [1 / function.Alpha, slope]
                ),
                _ => null,
            };
    }

    public static string? Objection(TimeFunction function, IntensityShape shape) =>
        Implied(function, shape, 1, 1) is null
            ? $"no family is known to have {function} {Spelling.Of(shape)}; "
                + "there is one for ai or rai constant (with α ≤ 0) "
                + "or linear (with α = 0), and for rai proportional (with α > 0)"
            : null;

    /// <summary>
    /// The two steps of Buono, Longobardi and Szymkowiak (2022): least squares of the estimate on the distinct failure
    /// times, less the largest few, and then maximum likelihood for the parameter that remains.
    /// </summary>
    public static IdentifiedShape InTwoSteps(
        Lifetimes sample,
        TimeFunction function,
        IntensityShape shape,
        EstimatorOptions options,
        int trim,
        Effort effort
    )
    {
        CurveEstimator estimator = new Estimators(sample, options, effort.Cancellation).For(function);
        double[] times = [.. SplineBasis.Marks(sample).Times.SkipLast(trim)];
        int stride = 1 + (times.Length - 1) / MostTimes;
        (double Time, double Value)[] points =
        [
            .. times
                .Where((_, i) => i % stride == 0)
                .Select(t => (t, estimator.At(function, t).Value))
                .Where(point => double.IsFinite(point.Value)),
        ];
        if (points.Length < 2)
            throw new AgeingException(
                $"{function} can be estimated at fewer than two of the times, so it has no shape"
            );

        bool throughOrigin = shape == IntensityShape.Proportional;
        double centre = throughOrigin ? 0 : points.Average(point => point.Time);
        double slope =
            shape == IntensityShape.Constant
                ? 0
                : points.Sum(point => (point.Time - centre) * point.Value)
                    / points.Sum(point => Square(point.Time - centre));
        double intercept = throughOrigin ? 0 : points.Average(point => point.Value) - slope * centre;

        Candidate candidate = Implied(function, shape, intercept, slope)!;
        for (int i = 0; i < candidate.Held.Count; i++)
        {
            if (!double.IsNaN(candidate.Held[i]) && candidate.Family.Objection(i, candidate.Held[i]) is { } objection)
                throw new AgeingException(
                    $"the least-squares line through {function} implies no distribution: {objection}"
                );
        }

        // The second step's own standard error would ignore the first step's, so none is given.
        Fit second = new FitMaker(candidate, new(), effort).Make(sample, default);
        var fit = new Fit(sample, candidate, FitMethod.Mle, second.Solution, () => second.LogLikelihood)
        {
            Notes = [.. second.Notes, $"The two-step procedure gives no bounds; 'fit {candidate.Family}' does."],
            Parameters =
            [
                .. second.Parameters.Select(one => new ParameterEstimate(
                    one.Name,
                    one.Estimate,
                    (double.NaN, double.NaN, double.NaN)
                )),
            ],
            FreeParameters = candidate.FreeCount + (shape == IntensityShape.Linear ? 2 : 1),
        };
        return new(function, shape, intercept, slope, fit);
    }

    private static IdentifiedShape Describe(Fit fit)
    {
        double first = fit.Parameters[0].Estimate,
            second = fit.Parameters[1].Estimate,
            last = fit.Parameters[^1].Estimate;
        (TimeFunction forward, TimeFunction reversed) = (
            TimeFunction.AgeingIntensity,
            TimeFunction.ReversedAgeingIntensity
        );
        return fit.Family switch
        {
            Weibull => new(forward, IntensityShape.Constant, first, 0, fit),
            InverseWeibull => new(reversed, IntensityShape.Constant, first, 0, fit),
            LogLogistic => new(forward.Generalized(-1), IntensityShape.Constant, first, 0, fit),
            ModifiedWeibull => new(forward, IntensityShape.Linear, first, last, fit),
            InverseModifiedWeibull => new(reversed, IntensityShape.Linear, first, last, fit),
            Burr => new(OfOrder(forward, -1 / second), IntensityShape.Constant, first, 0, fit),
            Dagum => new(OfOrder(reversed, -1 / second), IntensityShape.Constant, first, 0, fit),
            _ => new(OfOrder(reversed, 1 / first), IntensityShape.Proportional, 0, second, fit),
        };

        static TimeFunction OfOrder(TimeFunction function, double alpha) =>
            new(
                function.Kind,
                double.IsNaN(alpha)
                    ? alpha
                    : double.Parse(Rounded(alpha, 4), System.Globalization.CultureInfo.InvariantCulture)
            );
    }
}
