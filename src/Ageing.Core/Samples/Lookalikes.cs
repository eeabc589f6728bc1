using Ageing.Laws;
using Ageing.Numerics.Ordering;
using Ageing.Numerics.Randomness;

namespace Ageing.Samples;

/// <summary>
/// Draws samples from a law that are seen as a given sample was: its windows, suspensions and inspections.
/// </summary>
internal sealed class Lookalikes
{
    private readonly Lifetimes _sample;
    private readonly LifetimeModel _law;
    private readonly int _units;

    // The ages at which units were suspended, with the product-limit estimate of their law.
    private readonly ProductLimit? _stops;
    private readonly double[] _inspections;

    /// <param name="sample">The pattern.</param>
    /// <param name="law">The law of the lives.</param>
    /// <param name="mostFailures">A larger sample is copied in small, with about so many.</param>
    public Lookalikes(Lifetimes sample, LifetimeModel law, int mostFailures)
    {
        const int MostUnits = 200_000;

        // So many rows of each kind show how the units were seen, and keep the copies quick to fit.
        const int PatternRows = 60;
        sample = Resampling.Thinned(sample, PatternRows);
        (_sample, _law) = (sample, law);
        _units = (int)Math.Min(sample.Units * Math.Min(mostFailures / sample.Events, 1), MostUnits);
        _inspections =
        [
            0,
            .. sample
                .Where(row => row.Kind != ObservationKind.Failure)
                .SelectMany(row => new[] { row.Time, row.Upper })
                .Where(double.IsFinite)
                .Distinct()
                .Order(),
            double.PositiveInfinity,
        ];
        _stops = sample.Suspensions == 0 ? null : sample.Rebuilt(row => [Swapped(sample[row])]).ProductLimit;

        static Observation Swapped(Observation row) =>
            new(
                row.Kind == ObservationKind.Right ? ObservationKind.Failure : ObservationKind.Right,
                row.Time,
                count: row.Count
            );
    }

    public Lifetimes Draw(RandomStream random)
    {
        var alike = new Dictionary<Observation, double>();
        double passed = 0;
        for (int row = 0, drawn = 0; row < _sample.Count; row++)
        {
            passed += _sample.CountAt(row);
            for (; drawn + 0.5 < _units * passed / _sample.Units; drawn++)
            {
                Observation unit = Like(_sample[row], random.Uniform(), random.Uniform());
                alike[unit] = alike.GetValueOrDefault(unit) + 1;
            }
        }
        var builder = new LifetimesBuilder(int.MaxValue, alike.Count);
        foreach ((Observation unit, double count) in alike)
            builder.Add(unit with { Count = count });
        return builder.Build(_sample.Source);
    }

    // A unit that failed would have been stopped at some later age, which is drawn (Davison and Hinkley 1997, 3.5.2).
    private Observation Like(Observation pattern, double chance, double stopChance)
    {
        double stop =
            pattern.Kind == ObservationKind.Right
                ? pattern.Time
                : _stops?.Quantile(1 - stopChance * _stops.At(Math.BitDecrement(pattern.Time))) ?? double.NaN;
        stop = double.IsNaN(stop)
            ? (_stops is null ? double.PositiveInfinity : _sample.Latest)
            : Math.Max(stop, pattern.Time);
        (double first, double last) = (Hazard(pattern.Entry), Hazard(pattern.Until));
        double hazard = first - Log1p(chance * Expm1(first - last));
        Observation seen =
            hazard > Hazard(stop)
                ? Observation.RightCensored(stop)
                : Failed(_law.TimeAt(Level.FromLogHazard(Log(hazard))));
        return seen with { Entry = pattern.Entry, Until = pattern.Until };

        Observation Failed(double t)
        {
            if (
                pattern.Kind == ObservationKind.Failure
                || (pattern.Kind == ObservationKind.Right && _sample.Failures > 0)
                || !_sample.HasIntervals
            )
                return Observation.Failure(t);
            int after = Math.Min(Ascending.CountAtMost(_inspections, t), _inspections.Length - 1);
            return Observation.Between(
                Math.Max(_inspections[after - 1], pattern.Entry),
                Math.Min(_inspections[after], pattern.Until)
            );
        }
    }

    private double Hazard(double t) => t == 0 || double.IsInfinity(t) ? t : -_law.At(t).LogSurvival.Value;
}
