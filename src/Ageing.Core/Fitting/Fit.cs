using System.Runtime.CompilerServices;
using Ageing.Fitting;
using Ageing.Fitting.Bounds;
using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Laws.Properties;
using Ageing.Notes;

namespace Ageing;

/// <summary>
/// A family fitted to a sample. Check <see cref="Status"/>: a fit with no answer says so and does not throw.
/// </summary>
public sealed class Fit
{
    // What was searched: the candidate itself, or the simpler family that holds the same laws.
    private readonly Candidate _searched;

    // Boxed, so that threads cannot see half of it.
    private StrongBox<double>? _logLikelihood;

    internal Fit(Lifetimes sample, Candidate candidate, FitMethod method, Candidate searched, Solution solution)
    {
        (Sample, Candidate, Method, _searched, Solution) = (sample, candidate, method, searched, solution);
        Status = solution.Status;
        Model = solution.HasEstimate ? Bind(solution.Values) : null;
    }

    /// <summary>The family.</summary>
    public Family Family => Candidate.Family;

    /// <summary>The method of estimation.</summary>
    public FitMethod Method { get; }

    /// <summary>What was found.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Sentences on anything that is not as usual.</summary>
    public IReadOnlyList<string> Notes => Note.Say(Remarks);

    /// <summary>The fitted law; null if there is no maximum or the fit failed.</summary>
    public LifetimeModel? Model { get; }

    /// <summary>The parameters, in the family's order.</summary>
    public IReadOnlyList<ParameterEstimate> Parameters { get; internal init; } = [];

    /// <summary>The number of free parameters that the data can identify.</summary>
    public int FreeParameters { get; internal init; }

    /// <summary>The log-likelihood at the estimate, whichever method found it.</summary>
    public double LogLikelihood => KnownLogLikelihood ?? (_logLikelihood ??= new(SumLogLikelihood())).Value;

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
    internal double? KnownLogLikelihood { private get; init; }

    /// <summary>The notes, as values.</summary>
    internal IReadOnlyList<Note> Remarks { get; init; } = [];

    /// <summary>Where no unit failed, the shortest-lived law that the data allow, if they bound it.</summary>
    internal LifetimeModel? BoundingModel => Uncertainty is NoFailureBound bound ? Bind(bound.Values) : null;

    internal Recipe Recipe
    {
        get => field ?? FitAgain;
        init;
    }

    /// <summary>A parameter by its name.</summary>
    /// <exception cref="KeyNotFoundException">The family has no such parameter.</exception>
    public ParameterEstimate this[string name] =>
        Parameters.FirstOrDefault(parameter => parameter.Name == name)
        ?? throw new KeyNotFoundException($"{Family.Signature} has no parameter '{name}'.");

    /// <summary>
    /// A function of time under the fitted law, with bounds. With no failure there may be only a bound.
    /// </summary>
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
        Estimate odds = Bounded(model => Odds(scalar.Of(model)), positive: true);
        return new(Model?.Evaluate(scalar) ?? double.NaN, FromOdds(odds.Lower), FromOdds(odds.Upper));

        double Odds(double value) => (value - low) / (high - value);
        double FromOdds(double value) => high - (high - low) / (1 + value);
    }

    private LifetimeModel Bind(double[] values) => _searched.Family.Bind(values);

    private double SumLogLikelihood() =>
        Solution.HasEstimate ? Fitter.LogLikelihood(_searched.Family, Solution.Values, Sample) : double.NaN;

    private Refit FitAgain(CancellationToken cancellation)
    {
        var fitter = new Fitter(_searched, Method, Descent.ForReplicates(cancellation));
        return other => fitter.Solve(other, Solution.Values) is { HasEstimate: true } found ? Bind(found.Values) : null;
    }

    private Estimate Bounded(Func<LifetimeModel, double> quantity, bool positive)
    {
        double value = Model is null ? double.NaN : quantity(Model);
        if (Uncertainty is null || (double.IsNaN(value) && Model is not null))
            return Estimate.Bare(value);
        (double lower, double upper) = Uncertainty.Of(values =>
            quantity(Bind(values)) is var x && positive ? Log(x) : x
        );
        return positive ? new(value, Exp(lower), Exp(upper)) : new(value, lower, upper);
    }
}
