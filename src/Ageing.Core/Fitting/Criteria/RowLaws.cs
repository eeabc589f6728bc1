using Ageing.Laws;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Differentiation;

namespace Ageing.Fitting.Criteria;

/// <summary>Each row's law as a function of the coordinates, for the work that looks at rows one by one.</summary>
/// <param name="Family">The family of every row's law.</param>
/// <param name="Coordinates">The free parameters.</param>
/// <param name="Sample">The rows, which are few.</param>
/// <param name="ValuesAt">The family's values for a row, from those of all the parameters.</param>
internal sealed record RowLaws(
    Family Family,
    Coordinates Coordinates,
    Lifetimes Sample,
    Func<int, Dual<Real>[], Dual<Real>[]> ValuesAt
)
{
    /// <summary>For rows that all have one law.</summary>
    public RowLaws(Family family, Coordinates coordinates, Lifetimes sample)
        : this(family, coordinates, sample, (_, values) => values) { }

    /// <summary>The gradient of log H at each age that a row names, and perhaps of log L at each failure.</summary>
    public IEnumerable<double[]> Sensitivities(double[] point, bool withDensities)
    {
        Dual<Real>[][] directions = Coordinates.ValuesWithSlopes(point);
        foreach ((int index, Observation row) in Sample.Index())
        {
            Dual<Real>[][] own = Array.ConvertAll(directions, values => ValuesAt(index, values));
            double[] times = [row.Time, row.Upper, row.Entry, row.Until];
            foreach (double t in times.Where(t => t > 0 && double.IsFinite(t)))
            {
                Profile<Dual<Real>>[] at = Array.ConvertAll(own, p => Family.At<Dual<Real>>(t, p));
                yield return Array.ConvertAll(at, profile => profile.LogCumulativeHazard.Slope.Value);
                if (withDensities && row.Kind == ObservationKind.Failure && t == row.Time)
                    yield return Array.ConvertAll(at, profile => profile.LogIntensity.Slope.Value);
            }
        }
    }
}
