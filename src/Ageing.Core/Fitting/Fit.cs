using Ageing.Fitting;
using Ageing.Fitting.Bounds;
using Ageing.Fitting.Populations;
using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing;

/// <summary>
/// A family fitted to a sample. Check <see cref="Status"/>: a fit with no answer says so and does not throw.
/// </summary>
public sealed class Fit
{
    internal Fit(Lifetimes sample, Candidate candidate, FitOptions options, FittedLaw law) =>
        (Sample, Candidate, Options, Law) = (sample, candidate, options, law);

    /// <summary>A copy, of which an initialiser changes a part.</summary>
    internal Fit(Fit other)
        : this(other.Sample, other.Candidate, other.Options, other.Law)
    {
        (Status, Solution, Remarks, Parameters) = (other.Status, other.Solution, other.Remarks, other.Parameters);
        (FreeParameters, Likelihood, Recipe) = (other.FreeParameters, other.Likelihood, other.Recipe);
        Supremum = other.Supremum;
    }

    /// <summary>The family.</summary>
    public Family Family => Candidate.Family;

    /// <summary>The method of estimation.</summary>
    public FitMethod Method => Options.Method;

    /// <summary>What was found.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Sentences on anything that is not as usual.</summary>
    public IReadOnlyList<string> Notes => Note.Say([.. Remarks, .. Law.Caveats]);

    /// <summary>
    /// The fitted law; null if there is no maximum or the fit failed. A regression has one once it has been
    /// <see cref="Given(string, double)"/> all its conditions.
    /// </summary>
    public LifetimeModel? Model => Law.Model;

    /// <summary>The parameters, in the family's order, and then a regression's coefficients.</summary>
    public IReadOnlyList<ParameterEstimate> Parameters { get; internal init; } = [];

    /// <summary>For a system of modes of failure, each mode's own fit; otherwise empty.</summary>
    public IReadOnlyDictionary<string, Fit> Modes =>
        new OrderedDictionary<string, Fit>(
            (Law as SystemLaw)?.Parts.Select(part => KeyValuePair.Create(part.Mode, part.Fit)) ?? []
        );

    /// <summary>The number of free parameters that the data can identify.</summary>
    public int FreeParameters { get; internal init; }

    /// <summary>The log-likelihood at the estimate, whichever method found it.</summary>
    public double LogLikelihood => Likelihood.Value;

    /// <summary>
    /// For a fit by maximum likelihood, the highest log-likelihood that the search reached, which may be infinite. It
    /// is there even if no values are best, and is above <see cref="LogLikelihood"/> at a local optimum.
    /// </summary>
    public double Supremum { get; internal init; } = double.NaN;

    /// <summary>Akaike's criterion.</summary>
    public double Aic => 2 * FreeParameters - 2 * LogLikelihood;

    /// <summary>Akaike's criterion corrected for small samples; NaN with too few units.</summary>
    public double Aicc =>
        Sample.Units > FreeParameters + 1
            ? Aic + 2.0 * FreeParameters * (FreeParameters + 1) / (Sample.Units - FreeParameters - 1)
            : double.NaN;

    /// <summary>Schwarz's criterion.</summary>
    public double Bic => FreeParameters * Log(Sample.Units) - 2 * LogLikelihood;

    /// <summary>Hannan and Quinn's criterion; NaN with fewer than three units.</summary>
    public double Hqic =>
        Sample.Units > 2 ? 2 * FreeParameters * Log(Log(Sample.Units)) - 2 * LogLikelihood : double.NaN;

    internal Lifetimes Sample { get; }
    internal Candidate Candidate { get; }
    internal FitOptions Options { get; }

    internal FittedLaw Law { get; init; }

    internal bool HasEstimate => Law.Values.Length > 0;

    internal Solution Solution { get; init; } = null!;

    internal Lazy<double> Likelihood { get; init; } = null!;

    /// <summary>The notes, as values.</summary>
    internal IReadOnlyList<Note> Remarks { get; init; } = [];

    /// <summary>Where no unit failed, the shortest-lived law that the data allow, if they bound it.</summary>
    internal LifetimeModel? BoundingModel => Law.Uncertainty is NoFailureBound bound ? Law.Bind(bound.Values) : null;

    internal Recipe Recipe { get; init; } = null!;

    /// <summary>A parameter by its name.</summary>
    /// <exception cref="KeyNotFoundException">The family has no such parameter.</exception>
    public ParameterEstimate this[string name] =>
        Find(name) ?? throw new KeyNotFoundException($"{Family.Signature} has no parameter '{name}'.");

    /// <summary>
    /// A function of time under the fitted law, with bounds. With no failure there may be only a bound.
    /// </summary>
    /// <exception cref="AgeingException">This is a regression that has not been given all its conditions.</exception>
    public Estimate Evaluate(TimeFunction function, double t)
    {
        ArgumentNullException.ThrowIfNull(function);
        return Law.Evaluate(function, t);
    }

    /// <summary>A scalar of the fitted law, with bounds.</summary>
    /// <exception cref="AgeingException">This is a regression that has not been given all its conditions.</exception>
    public Estimate Evaluate(Scalar scalar)
    {
        ArgumentNullException.ThrowIfNull(scalar);
        return Law.Evaluate(scalar);
    }

    /// <summary>
    /// A regression at a value of one of its columns. The notes say if that lies outside those tested.
    /// </summary>
    /// <exception cref="AgeingException">
    /// The fit does not depend on the column, or it cannot take the value.
    /// </exception>
    public Fit Given(string column, double value) => Given(new(column, value));

    /// <summary>A regression at a level of one of its factors.</summary>
    /// <exception cref="AgeingException">The fit does not depend on the column, or it has no such level.</exception>
    public Fit Given(string column, string level) => Given(new(column, level));

    /// <summary>The system with one of its <see cref="Modes"/> designed out.</summary>
    /// <exception cref="AgeingException">The fit has no such mode, or no other.</exception>
    public Fit Without(string mode) =>
        Law is SystemLaw system
            ? ModeFits.Assemble(Sample, system.Without(mode), Options, [new PopulationNotes.Independent()])
            : throw new AgeingException("only a system of modes can be read without one; fit it with 'per mode'");

    internal ParameterEstimate? Find(string name)
    {
        for (int i = 0; i < Parameters.Count; i++)
        {
            if (Parameters[i].Name == name)
                return Parameters[i];
        }
        return null;
    }

    /// <summary>The fit under some conditions. Those on which it does not depend are passed over.</summary>
    internal Fit Under(IEnumerable<Condition> conditions) =>
        new(this) { Law = conditions.Aggregate(Law, (law, condition) => law.Given(condition)) };

    private Fit Given(Condition condition)
    {
        condition.RequireAmong(Law.Columns);
        return Under([condition]);
    }
}
