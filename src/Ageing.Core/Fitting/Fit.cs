namespace Ageing;

/// <summary>A parameter's estimate. Whatever is unavailable is NaN, and the fit's notes say why.</summary>
public sealed class ParameterEstimate
{
    internal ParameterEstimate(string name, double estimate, (double Error, double Lower, double Upper) bounds) =>
        (Name, Estimate, StandardError, Lower, Upper) = (name, estimate, bounds.Error, bounds.Lower, bounds.Upper);

    /// <summary>The parameter's name.</summary>
    public string Name { get; }

    /// <summary>The estimate, or the value at which it was held.</summary>
    public double Estimate { get; }

    /// <summary>The standard error.</summary>
    public double StandardError { get; }

    /// <summary>The lower confidence bound.</summary>
    public double Lower { get; }

    /// <summary>The upper confidence bound.</summary>
    public double Upper { get; }
}

/// <summary>
/// A family fitted to a sample. Check <see cref="Status"/>: a fit with no answer says so and does not throw.
/// </summary>
public sealed class Fit
{
    private readonly Lazy<double> _logLikelihood;

    internal Fit(Lifetimes sample, Candidate candidate, FitMethod method, Solution solution, Func<double> logLikelihood)
    {
        (Sample, Candidate, Method, Solution, Status) = (sample, candidate, method, solution, solution.Status);
        Model = solution.HasEstimate ? Bind(solution.Values) : null;
        _logLikelihood = new(logLikelihood);
    }

    /// <summary>The family.</summary>
    public Family Family => Candidate.Family;

    /// <summary>The method of estimation.</summary>
    public FitMethod Method { get; }

    /// <summary>What was found.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Sentences on anything that is not as usual.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The fitted law; null if there is no maximum or the fit failed.</summary>
    public LifetimeModel? Model { get; }

    /// <summary>The parameters, in the family's order.</summary>
    public IReadOnlyList<ParameterEstimate> Parameters { get; internal init; } = [];

    /// <summary>The number of free parameters that the data can identify.</summary>
    public int FreeParameters { get; internal init; }

    /// <summary>The log-likelihood at the estimate, whichever method found it.</summary>
    public double LogLikelihood => _logLikelihood.Value;

    /// <summary>Akaike's criterion.</summary>
    public double Aic => 2 * FreeParameters - 2 * LogLikelihood;

    /// <summary>Akaike's criterion corrected for small samples; NaN with too few units.</summary>
    public double Aicc =>
        Sample.Units > FreeParameters + 1
            ? Aic + 2.0 * FreeParameters * (FreeParameters + 1) / (Sample.Units - FreeParameters - 1)
            : double.NaN;

    /// <summary>Schwarz's criterion.</summary>
    public double Bic => FreeParameters * Log(Sample.Units) - 2 * LogLikelihood;

    internal Lifetimes Sample { get; }
    internal Candidate Candidate { get; }
    internal Solution Solution { get; }
    internal Uncertainty? Uncertainty { get; init; }

    /// <summary>A parameter by its name.</summary>
    /// <exception cref="KeyNotFoundException">The family has no such parameter.</exception>
    public ParameterEstimate this[string name] =>
        Parameters.FirstOrDefault(parameter => parameter.Name == name)
        ?? throw new KeyNotFoundException($"{Family.Signature} has no parameter '{name}'.");

    /// <summary>A function of time under the fitted law, with bounds.</summary>
    public Estimate Evaluate(TimeFunction function, double t)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (!function.IsProbability)
            return Bounded(model => model.Evaluate(function, t), positive: true);

        // One interval on log H serves both, so that the bounds on F and on S agree.
        Estimate hazard = Evaluate(TimeFunction.CumulativeHazard, t);
        Estimate bounds = function.Kind == FunctionKind.Cdf ? hazard.AsCdf() : hazard.AsSurvival();
        return bounds with { Value = Model?.Evaluate(function, t) ?? double.NaN };
    }

    /// <summary>A scalar of the fitted law, with bounds.</summary>
    public Estimate Evaluate(Scalar scalar)
    {
        ArgumentNullException.ThrowIfNull(scalar);
        if (scalar.Kind is not (ScalarKind.Lorenz or ScalarKind.Bonferroni or ScalarKind.Bowley))
            return Bounded(scalar.Of, scalar.IsPositive);

        // These lie between two ends, so their bounds are symmetric in the odds.
        double low = scalar.Kind == ScalarKind.Bowley ? -1 : 0,
            high = scalar.Kind == ScalarKind.Lorenz ? scalar.Arguments[0] : 1;
        Estimate odds = Bounded(model => scalar.Of(model) is var x ? (x - low) / (high - x) : 0, positive: true);
        return new(Model?.Evaluate(scalar) ?? double.NaN, FromOdds(odds.Lower), FromOdds(odds.Upper));

        double FromOdds(double value) => high - (high - low) / (1 + value);
    }

    private LifetimeModel Bind(double[] values) => Solution.Coordinates!.Candidate.Family.Bind(values);

    private Estimate Bounded(Func<LifetimeModel, double> quantity, bool positive)
    {
        double value = Model is null ? double.NaN : quantity(Model);
        if (Uncertainty is null || double.IsNaN(value))
            return Estimate.Bare(value);
        (double lower, double upper) = Uncertainty.Of(values =>
            quantity(Bind(values)) is var x && positive ? Log(x) : x
        );
        return positive ? new(value, Exp(lower), Exp(upper)) : new(value, lower, upper);
    }
}
