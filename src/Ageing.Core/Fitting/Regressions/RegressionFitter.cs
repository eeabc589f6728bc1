using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Laws.Combinators;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Fitting.Regressions;

/// <summary>
/// Poses and solves one candidate's regression, for a design's sample or for resamples of it. Regressors are measured
/// from their means wherever that only renames the parameters, and otherwise from zero.
/// </summary>
internal sealed class RegressionFitter : IFitter
{
    // Starts are explored on a copy with about so many rows of each kind, if the sample has eight times as many.
    private const int ExploredRows = 1500;

    // On the way from the centre to zero, the first step moves η by this much, and there are at most so many.
    private const double FirstStride = 0.5;
    private const int MostStrides = 60;

    // Values of the objective that differ by less than this are the same.
    private const double Tie = 1e-7;

    private readonly RegressionSums _sums;
    private readonly Coordinates _coordinates;
    private readonly Lifetimes _explored;
    private readonly RegressionStarts _starts;

    public RegressionFitter(Candidate candidate, Design design, FitMethod method, Descent descent, Effort effort)
    {
        (Design, Method, Descent) = (design, Method.Of(method), descent);
        Family = ShiftedFamily.Of(
            candidate.Family,
            design.Regression.Effect,
            design.Regression.VariedIn(candidate.Family)
        );
        _sums = new(Family, design, effort);
        _coordinates = CoordinatesOf(candidate, _ => true);
        _explored =
            design.Sample.Count > 8 * ExploredRows ? Resampling.Thinned(design.Sample, ExploredRows) : design.Sample;
        _starts = Guide();

        RegressionProblem centred = Pose(_explored, share: 1);
        bool hasEffect = Array.Exists(design.Regressors, regressor => regressor.Sum == 0);
        if (
            hasEffect
            && design.Sample.Events > 0
            && (centred.FirstStart() ?? centred.FurtherStarts().FirstOrDefault()) is { } start
        )
            Absorption = Absorption.Find(Family, centred.OwnCoordinates.Free, _coordinates.Values(start)[..Family.Own]);
        IsCentred = Absorption is not null || !hasEffect;
        Origins = OriginsAt(IsCentred ? 1 : 0);
    }

    private RegressionFitter(RegressionFitter other, Descent descent)
    {
        (Design, Method, Descent, Family) = (other.Design, other.Method, descent, other.Family);
        (_coordinates, _explored, _starts) = (other._coordinates, other._explored, other._starts);
        (Absorption, IsCentred, Origins) = (other.Absorption, other.IsCentred, other.Origins);
        _sums = new(Family, Design, new(Threads: 1, Cancellation: descent.Cancellation));
    }

    public Design Design { get; }

    public ShiftedFamily Family { get; }

    /// <summary>How the family takes up a constant in η; null if it cannot.</summary>
    public Absorption? Absorption { get; }

    /// <summary>The value from which each regressor is measured.</summary>
    public double[] Origins { get; }

    public Method Method { get; }

    public Descent Descent { get; }

    public int FreeCount => _coordinates.Free.Length;

    private bool IsCentred { get; }

    public FitProblem Pose(Lifetimes sample) => Pose(sample, IsCentred ? 1 : 0);

    public double LogJacobian(Lifetimes sample) => _sums.RowsOf(sample).LogJacobian;

    public IFitter ForReplicates() => new RegressionFitter(this, Descent.ForReplicates(Descent.Cancellation));

    public Solution Solve(Lifetimes sample, double[]? hint = null)
    {
        if (Method.Name != FitMethod.Mle)
            return new(FitStatus.Failed, [new FitNotes.MethodCannotUse(Spelling.Of(Method.Name), Obstacle.Covariates)]);
        if (sample.Events == 0)
            return new(FitStatus.NoMaximum, [new FitNotes.NoFailures()]);
        if (sample.Units < FreeCount)
            return new(FitStatus.Failed, [new FitNotes.TooFewUnits(FreeCount, sample.Units)]);
        if (LevelsWithNoFailure(sample) is [_, ..] barren)
            return new(
                FitStatus.NoMaximum,
                [new RegressionNotes.NoFailureAt([.. barren.Select(level => level.Label)])]
            );
        if (hint is not null)
            return OptimumSearch.Run(Pose(sample), Descent, hint);

        Solution rough = Explore(_explored);
        if (ReferenceEquals(_explored, sample))
            return rough;
        return rough.Status == FitStatus.Ok ? OptimumSearch.Run(Pose(sample), Descent, rough.Values) : Explore(sample);
    }

    private Solution Explore(Lifetimes sample)
    {
        RegressionProblem centred = Pose(sample, share: 1);

        // One start is enough for two parameters and an effect, as it is for two parameters alone.
        bool simple = centred.OwnCoordinates.Free.Length <= 2 && Family.Varied.Length == 0 && Absorption is not null;
        double[]? first = simple && centred.FirstStart() is { } start ? _coordinates.Values(start) : null;
        Solution atCentre = OptimumSearch.Run(centred, Descent, first);
        if (IsCentred)
            return atCentre;

        Solution best = OptimumSearch.Run(Pose(sample), Descent);
        if (atCentre is not { HasEstimate: true, Minimum.IsSettled: true })
            return best;
        if (Carried(sample, atCentre) is { } hint)
        {
            Solution carried = OptimumSearch.Run(Pose(sample), Descent, hint);
            best = carried.Value < best.Value + (best.HasEstimate ? -Tie : Tie) ? carried : best;
        }
        return best.HasEstimate ? best : best with { Notes = [.. best.Notes, new RegressionNotes.OriginMatters()] };
    }

    // Follows the optimum while the origins move from the means to zero; null if it is lost on the way.
    private double[]? Carried(Lifetimes sample, Solution atCentre)
    {
        Coordinates coordinates = atCentre.Coordinates!;
        double[] point = atCentre.Minimum!.Point;
        double[] velocity = new double[point.Length];
        double distance = Abs(Pose(sample, share: 0).DistanceToCentre(atCentre.Values[Family.Own..]));
        double stride = Math.Min(FirstStride / distance, 1);
        double share = 1;
        for (int i = 0; i < MostStrides && share > 0; i++)
        {
            double step = Math.Min(stride, share);
            double[] guess = [.. point.Zip(velocity, (position, rate) => position + step * rate)];
            Minimum found = Descent
                .ForReplicates(Descent.Cancellation)
                .From(Pose(sample, share - step).Over(coordinates), guess);
            stride = found.IsSettled ? 2 * step : step / 4;
            if (!found.IsSettled)
                continue;
            velocity = [.. found.Point.Zip(point, (after, before) => (after - before) / step)];
            (point, share) = (found.Point, share - step);
        }
        return share > 0 ? null : coordinates.Values(point);
    }

    private RegressionProblem Pose(Lifetimes sample, double share) =>
        new(_sums, sample, OriginsAt(share), _starts, _coordinates);

    // A parameter that varies is always centred, for that only renames it.
    private double[] OriginsAt(double share) =>
        Array.ConvertAll(Design.Regressors, regressor => regressor.Sum == 0 ? share * regressor.Mean : regressor.Mean);

    // A threshold has no fixed ceiling where each row has its own life, so it is searched as a scale is.
    private Coordinates CoordinatesOf(Candidate candidate, Func<Regressor, bool> isFree) =>
        new(
            [
                .. candidate.Family.Parameters.Select(one =>
                    one.Unit == Unit.Threshold ? one with { Unit = Unit.Time } : one
                ),
                .. Design.Regressors.Select(regressor => Parameter.Free(regressor.Name)),
            ],
            [
                .. candidate.Held,
                .. Design.Regressors.Select(
                    (regressor, i) =>
                        isFree(regressor) && !Design.Repeats.Any(repeat => repeat.Index == i) ? double.NaN : 0
                ),
            ]
        );

    private RegressionStarts Guide()
    {
        var pooled = RegressionStarts.Pooled(_explored, Design.Regressors.Length);
        if (_explored.Events == 0)
            return pooled;
        var family = ShiftedFamily.Of(Catalogue.Weibull, Effect.Accelerated, new int[Family.Varied.Length]);
        var sums = new RegressionSums(family, Design, new(Threads: 1));
        Coordinates coordinates = CoordinatesOf(new(Catalogue.Weibull), regressor => regressor.Sum == 0);
        var weibull = new RegressionProblem(sums, _explored, OriginsAt(1), pooled, coordinates);
        Minimum best = Descent.ForReplicates(Descent.Cancellation).From(weibull, weibull.FirstStart()!);
        return best.IsSettled ? RegressionStarts.Guided(weibull, coordinates.Values(best.Point)) : pooled;
    }

    // A level that has a life of its own and no failure fits ever better as that life grows.
    private List<Condition> LevelsWithNoFailure(Lifetimes sample)
    {
        List<Condition> barren = [];
        foreach (Levels levels in Design.Factors)
        {
            if (
                !Array.Exists(Design.Regressors, one =>
                    one is { Sum: 0, Amount: null, Marks: [var mark] } && mark.Levels == levels
                )
            )
                continue;
            var failed = new bool[levels.Values.Length];
            for (int row = 0; row < sample.Count; row++)
                failed[levels.Codes[sample.Rows[row]]] |= sample.KindAt(row) != ObservationKind.Right;
            barren.AddRange(levels.Values.Where((_, level) => !failed[level] && (level > 0 || IsCentred)));
        }
        return barren;
    }
}
