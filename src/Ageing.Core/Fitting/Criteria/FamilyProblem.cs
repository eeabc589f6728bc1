using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Differentiation;
using Ageing.Samples;

namespace Ageing.Fitting.Criteria;

/// <summary>One family against one sample, by one method. The family supplies the starts and the limits.</summary>
internal sealed class FamilyProblem(Workspace workspace, Lifetimes sample, Outline outline, Coordinates coordinates)
    : FitProblem(coordinates)
{
    // Enough times to tell apart the twenty parameters that a family may have.
    private const int MostSensedTimes = 60;

    public override bool HasHiddenLimits => Family.HasHiddenLimits;
    public override bool MayBeRedundant => Family.MayBeRedundant;
    public override Spike? Spike => workspace.Method.Name == FitMethod.Mle && sample.Failures > 0 ? Family.Spike : null;

    public override Scarcity Scarcity =>
        sample switch
        {
            { AreAllEqual: true } => Scarcity.EqualTimes,
            { Events: 1 } => Scarcity.OneFailure,
            _ => Scarcity.None,
        };

    private Family Family => workspace.Family;

    public override void Evaluate(ReadOnlySpan<double> point, Span<double> results) =>
        workspace.Evaluate(sample, Coordinates, point, results);

    public override FitProblem Over(Coordinates other) => new FamilyProblem(workspace, sample, outline, other);

    public override double[]? FirstStart() => Family.StartingRule.First(Family, Coordinates, outline);

    public override IEnumerable<double[]> FurtherStarts() =>
        Family.StartingRule.Further(Family, Coordinates, outline, point => Value(point));

    public override string? Objection(double[] point) => Family.Objection(Coordinates.Values(point));

    public override bool IsNearSpike(double[] point, double closeness)
    {
        (double start, double end) = Family.Support(Coordinates.Values(point));
        return start > (1 - closeness) * outline.Ceiling || end < (1 + closeness) * outline.Last;
    }

    public override IEnumerable<double[]> Sensitivities(double[] point)
    {
        Dual<Real>[][] directions = [.. point.Select((_, k) => ValuesMovingAlong(k, point))];
        foreach (Observation row in Resampling.Thinned(sample, MostSensedTimes))
        {
            double[] times = [row.Time, row.Upper, row.Entry, row.Until];
            foreach (double t in times.Where(t => t > 0 && double.IsFinite(t)))
            {
                Profile<Dual<Real>>[] at = Array.ConvertAll(directions, p => Family.At<Dual<Real>>(t, p));
                yield return Array.ConvertAll(at, profile => profile.LogCumulativeHazard.Slope.Value);
                if (workspace.Method.IsLikelihood && row.Kind == ObservationKind.Failure && t == row.Time)
                    yield return Array.ConvertAll(at, profile => profile.LogIntensity.Slope.Value);
            }
        }
    }

    private Dual<Real>[] ValuesMovingAlong(int coordinate, double[] point)
    {
        Dual<Real>[] seeded = [.. point.Select((position, k) => new Dual<Real>(position, k == coordinate ? 1 : 0))];
        Dual<Real>[] held = Array.ConvertAll(Coordinates.Held.ToArray(), value => (Dual<Real>)value);
        return Coordinates.Values<Dual<Real>>(seeded, held, Coordinates.Ceiling);
    }
}
