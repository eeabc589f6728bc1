using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Fitting.Criteria;

/// <summary>One family against one sample, by one method. The family supplies the starts and the limits.</summary>
internal sealed class FamilyProblem(Workspace workspace, Lifetimes sample, Outline outline, Coordinates coordinates)
    : FitProblem(coordinates)
{
    // Enough times to tell apart the twenty parameters that a family may have.
    private const int MostSensedTimes = 60;

    // So many rows of each kind give the correction for few failures well enough.
    private const int MostTangentRows = 200;

    // A descent that bounces across a corner ends within this share of it.
    private const double NearCorner = 1e-2;

    // How many scattered starts a formula gets, and how many if each step needs an integral or a root.
    private const int Scattered = 30;
    private const int SlowlyScattered = 8;

    /// <summary>For a formula, values that are likely to be near the answer.</summary>
    public double[]? Guess { get; init; }

    /// <summary>Whether the law at the guess is known to tell its parameters apart.</summary>
    public bool IsIdentified { get; init; }

    private bool IsHasty { get; init; }

    public override FitProblem Hasty => IsHasty || !Family.MayLoseDigits ? this : field ??= Copy(Coordinates, true);

    public override bool IsRugged => Family.StartingRule is GridStarts;

    public override IReadOnlyList<int> Switches => Family.Switches;

    public override bool HasHiddenJumps => Family.HasHiddenJumps;

    public override double[] FailureTimes => outline.Ladder.Value.Times;

    public override bool IsLikelihood => workspace.Method.IsLikelihood;
    public override bool HasHiddenLimits => Family.HasHiddenLimits;
    public override bool MayBeRedundant => Family.MayBeRedundant && !IsIdentified;

    public override bool TrustsFirstStart => Guess is not null && IsSlow;

    // A density at the first or last failure can spike. In mps one stands there only for a tie.
    public override Spike? Spike =>
        (Family.Spike, workspace.Method.Name) switch
        {
            ({ } spike, FitMethod.Mle) when sample.Failures > 0 => spike,
            ({ } spike, FitMethod.Mps) when sample.Marks.Deaths[spike == Notes.Spike.AtThreshold ? 0 : ^1] > 1 => spike,
            _ => null,
        };

    public override Scarcity Scarcity =>
        sample switch
        {
            { AreAllEqual: true } => Scarcity.EqualTimes,
            { Events: 1 } => Scarcity.OneFailure,
            _ => Scarcity.None,
        };

    public override Degeneracy? Degeneracy =>
        workspace.Method.Name == FitMethod.Mle && Collapse.Of(sample) is { } collapse
            ? new(collapse.Loss, new FitNotes.Collapses(collapse.From, collapse.To))
            : null;

    private Family Family => workspace.Family;

    private bool IsSlow =>
        workspace.Method.Loss?.NeedsQuantiles == true
        || Family.IsSlow(densitiesOnly: sample.IsComplete && workspace.Method.Name == FitMethod.Mle);

    public override void Evaluate(ReadOnlySpan<double> point, Span<double> results) =>
        workspace.Evaluate(sample, Coordinates, point, results, IsHasty);

    public override FitProblem Over(Coordinates other) => Copy(other, IsHasty);

    public override double[]? FirstStart() =>
        Guess is not null && Coordinates.Point(Guess) is var point && Array.TrueForAll(point, double.IsFinite)
            ? point
            : Family.StartingRule.First(Family, Coordinates, outline);

    public override IEnumerable<double[]> FurtherStarts() =>
        Guess is not null && FirstStart() is { } guessed && double.IsFinite(Value(guessed))
            ? GridStarts.Few(Family, Coordinates, outline, point => Value(point))
            : Family.StartingRule.Further(Family, Coordinates, outline, point => Value(point));

    public override IEnumerable<double[]> ScatteredStarts()
    {
        return IsRugged
            ? GridStarts.Scattered(
                Family,
                Coordinates,
                outline,
                point => Value(point),
                IsSlow ? SlowlyScattered : Scattered
            )
            : [];
    }

    public override bool IsPlainlyAllowed(double[] point) =>
        IsHasty && Family.IsPlainlyValid(Coordinates.Values(point), outline);

    public override string? Objection(double[] point) => Family.Objection(Coordinates.Values(point));

    public override bool IsNearSpike(double[] point, double closeness)
    {
        (double start, double end) = Support(point);
        return start > (1 - closeness) * outline.Ceiling || end < (1 + closeness) * outline.Last;
    }

    public override bool IsSpurious(double[] point) =>
        Family.HasParts && Family.IsSpurious(Coordinates.Values(point), outline);

    public override double[]? Preferred(double[] point) =>
        Family.HasParts && Family.Reordered(Coordinates.Values(point), [.. Coordinates.Held]) is { } values
            ? Coordinates.Point(values)
            : null;

    public override Corner? CornerAt(double[] point)
    {
        (double start, double end) = Support(point);
        if (start == 0 && double.IsInfinity(end))
            return null;
        foreach (
            int row in Enumerable.Range(0, sample.Count).Where(row => sample.KindAt(row) != ObservationKind.Failure)
        )
        {
            (double lower, double upper) = sample.RangeAt(row);
            int threshold = Array.FindIndex(Coordinates.Parameters, parameter => parameter.Unit == Unit.Threshold);
            if (Abs(start / lower - 1) < NearCorner && lower < outline.Ceiling && Coordinates.Free.Contains(threshold))
                return new(lower, other => Support(other).Start, threshold) { IsStart = true };
            if (Abs(end / upper - 1) < NearCorner)
                return new(upper, other => Support(other).End, null) { IsStart = false };
        }
        if (!Family.HasMovingEnds)
            return null;
        double[] values = Coordinates.Values(point);
        if (start > (1 - NearCorner) * outline.Ceiling)
            return new(outline.Ceiling, other => Support(other).Start, Itself(start)) { IsStart = true, IsWall = true };
        if (end < (1 + NearCorner) * outline.Last)
            return new(outline.Last, other => Support(other).End, Itself(end)) { IsStart = false, IsWall = true };
        return null;

        int? Itself(double age) => Coordinates.Free.Cast<int?>().FirstOrDefault(i => values[i!.Value] == age);
    }

    public override IEnumerable<double[]> Sensitivities(double[] point) =>
        Laws(MostSensedTimes).Sensitivities(point, withDensities: IsLikelihood);

    public override Func<double[], Canonical> TangentModel(double[] optimum) =>
        new TangentModel(Laws(MostTangentRows), sample.StopsOnlyAtFailures, optimum).At;

    private FamilyProblem Copy(Coordinates other, bool isHasty) =>
        new(workspace, sample, outline, other) { Guess = Guess, IsIdentified = IsIdentified, IsHasty = isHasty };

    private RowLaws Laws(int rows) => new(Family, Coordinates, Resampling.Thinned(sample, rows));

    private (double Start, double End) Support(double[] point) => Family.Support(Coordinates.Values(point));
}
