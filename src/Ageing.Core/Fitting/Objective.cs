using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Ageing;

/// <summary>
/// A criterion as a function of a candidate's coordinates. Each loss is recorded once on dual numbers, and the
/// recording runs over the rows on vector lanes. One thread at a time.
/// </summary>
internal sealed class Objective(Coordinates coordinates, Criterion criterion) : IObjective
{
    private static readonly ConditionalWeakTable<Family, ConcurrentDictionary<string, Lazy<Tape>>> Tapes = [];

    private readonly TapeRunner?[] _withDerivatives = new TapeRunner?[criterion.Blocks.Length];
    private readonly TapeRunner?[] _valueOnly = new TapeRunner?[criterion.Blocks.Length];
    private readonly double[] _inputs = new double[coordinates.Free.Length + coordinates.Constants.Length];

    public Coordinates Coordinates => coordinates;

    /// <summary>
    /// Whether to refuse points at which a user's formula is not a distribution. That test is costly.
    /// </summary>
    public bool Validates { get; set; }

    private Family Family => coordinates.Candidate.Family;

    public double Value(ReadOnlySpan<double> point)
    {
        Span<double> value = [0];
        Evaluate(point, value);
        return double.IsFinite(value[0]) ? value[0] : double.PositiveInfinity;
    }

    public void Evaluate(ReadOnlySpan<double> point, Span<double> results)
    {
        bool refused = Validates && Family.Objection(coordinates.Values(point)) is not null;
        results.Fill(refused ? double.NaN : 0);
        point.CopyTo(_inputs);
        coordinates.Constants.CopyTo(_inputs, point.Length);

        TapeRunner?[] runners = results.Length > 1 ? _withDerivatives : _valueOnly;
        foreach (Rows? rows in criterion.Blocks)
        {
            if (rows is not { Count: > 0 } || !double.IsFinite(results[0]))
                continue;
            if (rows.Loss >= Loss.Quantile)
                RefreshQuantiles(rows, point);
            TapeRunner runner = runners[(int)rows.Loss] ??= new(
                Recording(rows.Loss, results.Length > 1),
                _inputs.Length
            );
            runner.Accumulate(_inputs, rows.Columns, rows.Count, results);
        }
    }

    private void RefreshQuantiles(Rows rows, ReadOnlySpan<double> point)
    {
        LifetimeModel model = Family.Bind(coordinates.Values(point));
        for (int i = 0; i < rows.Count; i++)
            rows.Columns[3][i] = model.TimeAt(Level.FromLogHazard(rows.Columns[1][i]));
    }

    private Tape Recording(Loss loss, bool derivatives)
    {
        string key = string.Concat([(char)loss, derivatives ? 'd' : 'v', .. coordinates.Free.Select(i => (char)i)]);
        return Tapes.GetOrCreateValue(Family).GetOrAdd(key, _ => new(() => Record(loss, derivatives))).Value;
    }

    private Tape Record(Loss loss, bool derivatives)
    {
        int free = coordinates.Free.Length,
            scalars = _inputs.Length;
        return Tape.WithDerivatives(
            inputs =>
                Rows.Of<Dual<Dual<Term>>>(
                    loss,
                    Family,
                    coordinates.Values<Dual<Dual<Term>>>(inputs.AsSpan(..free), inputs.AsSpan(free..scalars)),
                    inputs.AsSpan(scalars..)
                ),
            scalars + Rows.Width,
            derivatives ? free : 0
        );
    }
}
