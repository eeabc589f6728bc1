using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>A canonical parameter's value, and its derivative along each coordinate.</summary>
internal sealed record Canonical(double[] Value, double[][] Slopes);

/// <summary>
/// Where an end of the support meets an age at which units were seen, and the objective has no slope.
/// </summary>
/// <param name="Age">That age.</param>
/// <param name="End">The end of the support, from a point.</param>
/// <param name="Parameter">The parameter that is itself the end, if one is.</param>
internal sealed record Corner(double Age, Func<double[], double> End, int? Parameter)
{
    public required bool IsStart { get; init; }

    /// <summary>Whether it is the first or last unit's own age, past which the data would be impossible.</summary>
    public bool IsWall { get; init; }
}

internal sealed record Degeneracy(double Loss, Note Note);

/// <summary>
/// All that a search knows: what to minimise, in which coordinates, from where, and which points are allowed.
/// Immutable and thread-safe.
/// </summary>
internal abstract class FitProblem(Coordinates coordinates) : IObjective
{
    public Coordinates Coordinates => coordinates;

    /// <summary>Whether the objective is a negative log-likelihood, so that its curvature is information.</summary>
    public abstract bool IsLikelihood { get; }

    /// <summary>Whether some points within the parameters' ranges are not allowed.</summary>
    public abstract bool HasHiddenLimits { get; }

    /// <summary>Whether parameters may be redundant even where the search settles firmly.</summary>
    public abstract bool MayBeRedundant { get; }

    /// <summary>Set where the objective falls without bound, so that only a local optimum means anything.</summary>
    public abstract Spike? Spike { get; }

    public abstract Scarcity Scarcity { get; }

    /// <summary>Set where the law can narrow onto one age: the objective's limit then, and what to say of it.</summary>
    public abstract Degeneracy? Degeneracy { get; }

    /// <summary>
    /// The same problem on doubles alone: undefined where those would not do, and with only a quick test of which
    /// points are allowed.
    /// </summary>
    public virtual FitProblem Hasty => this;

    /// <summary>Whether it may have peaks that the usual starts would miss, as a formula may.</summary>
    public virtual bool IsRugged => false;

    /// <summary>
    /// Whether a descent that settles from the first start spares the others, however many parameters.
    /// </summary>
    public virtual bool TrustsFirstStart => false;

    /// <summary>The parameters at which the objective may jump as they pass one of the failure times.</summary>
    public virtual IReadOnlyList<int> Switches => [];

    /// <summary>Whether it may jump in some other way, so that a descent which does not settle tells nothing.</summary>
    public virtual bool HasHiddenJumps => false;

    /// <summary>The distinct times of failure, ascending, if there are switches.</summary>
    public virtual double[] FailureTimes => [];

    /// <summary>Writes the value and, if there is room for them, the gradient and the Hessian.</summary>
    public abstract void Evaluate(ReadOnlySpan<double> point, Span<double> results);

    /// <summary>The same objective with other parameters free.</summary>
    public abstract FitProblem Over(Coordinates other);

    /// <summary>A first guess; null if nothing says where to begin.</summary>
    public abstract double[]? FirstStart();

    /// <summary>Further points, the most promising first.</summary>
    public abstract IEnumerable<double[]> FurtherStarts();

    /// <summary>Points far from one another, for a rugged problem.</summary>
    public virtual IEnumerable<double[]> ScatteredStarts() => [];

    /// <summary>Whether a quick test is enough to allow a point. Only a hasty problem has one.</summary>
    public virtual bool IsPlainlyAllowed(double[] point) => false;

    /// <summary>Why a point is not allowed; null if it is. The test can be costly.</summary>
    public abstract string? Objection(double[] point);

    /// <summary>Whether a point is within this share of the spike.</summary>
    public abstract bool IsNearSpike(double[] point, double closeness);

    /// <summary>Whether a point is good only by a narrow part on a few failures, and so is no answer at all.</summary>
    public abstract bool IsSpurious(double[] point);

    /// <summary>The point that is preferred among those with the same law; null if it is this one.</summary>
    public abstract double[]? Preferred(double[] point);

    /// <summary>The corner of the objective at which a point has all but arrived; null if there is none.</summary>
    public abstract Corner? CornerAt(double[] point);

    /// <summary>The gradient of each of some quantities through which the objective sees the parameters.</summary>
    public abstract IEnumerable<double[]> Sensitivities(double[] point);

    /// <summary>
    /// The local canonical parameter of the tangent exponential model at an optimum, as a function of the point. It is
    /// what a likelihood ratio needs in order to be corrected for few failures.
    /// </summary>
    public abstract Func<double[], Canonical> TangentModel(double[] optimum);

    public bool Allows(double[] point) => IsPlainlyAllowed(point) || Objection(point) is null;

    /// <summary>The hasty problem, if doubles serve at this point.</summary>
    public FitProblem HastyAt(double[] point) => Hasty == this || double.IsFinite(Hasty.Value(point)) ? Hasty : this;

    public FitProblem Holding(int index, double value) => Over(coordinates.Holding(index, value));

    /// <summary>The objective alone; infinite where it is undefined.</summary>
    public double Value(ReadOnlySpan<double> point)
    {
        Span<double> value = [0];
        Evaluate(point, value);
        return double.IsFinite(value[0]) ? value[0] : double.PositiveInfinity;
    }
}
