using Ageing.Laws;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Differentiation;

namespace Ageing.Fitting.Criteria;

/// <summary>
/// The storage in which one family's criterion is computed, kept from one sample to the next. Each loss is recorded
/// once on dual numbers, and the recording runs over the rows on vector lanes. It is only a cache: no answer depends
/// on another sample, and threads take turns.
/// </summary>
internal sealed class Workspace(Family family, Method method, int threads)
{
    private readonly Lock _gate = new();
    private readonly Criterion _criterion = new(family, method, threads);
    private readonly Dictionary<string, TapeRunner?[]> _runnersByPattern = [];
    private Quantiles? _quantiles;
    private string? _pattern;
    private TapeRunner?[] _runners = [];

    public Family Family => family;
    public Method Method => method;

    /// <summary>Writes the criterion and, if there is room for them, its gradient and Hessian.</summary>
    /// <remarks>Where doubles would not do, a hasty evaluation is NaN, and any other is slow.</remarks>
    public void Evaluate(
        Lifetimes sample,
        Coordinates coordinates,
        ReadOnlySpan<double> point,
        Span<double> results,
        bool isHasty
    )
    {
        Span<double> inputs = stackalloc double[point.Length + coordinates.Held.Length + 1];
        point.CopyTo(inputs);
        coordinates.Held.CopyTo(inputs[point.Length..]);
        inputs[^1] = coordinates.Ceiling;
        results.Clear();
        lock (_gate)
        {
            foreach (Rows? rows in _criterion.Of(sample))
            {
                if (rows is not { Count: > 0 } || !double.IsFinite(results[0]))
                    continue;
                if (
                    rows.Loss.NeedsQuantiles
                    && !rows.FindQuantiles(_quantiles ??= new(family), coordinates.Values(point), isHasty)
                )
                {
                    results.Fill(double.NaN);
                    return;
                }
                TapeRunner runner = Runner(coordinates, rows.Loss, derivatives: results.Length > 1);
                Tape? loss = family.MayLoseDigits ? Runner(coordinates, rows.Loss, derivatives: false).Tape : null;
                bool isSound = loss is null || Care.AreSound(loss, inputs, rows);
                if (isSound && rows.Count <= Tape.Stretch)
                    runner.Accumulate(inputs, rows.Columns, 0, rows.Count, results);
                else if (isSound)
                    runner.Tape.Accumulate([.. inputs], rows.Columns, rows.Count, results, new(threads));
                else if (isHasty)
                    results.Fill(double.NaN);
                else
                    Care.Accumulate(loss!, runner, inputs, rows, results);
            }
        }
    }

    /// <summary>What turns the negative of the criterion into the log-likelihood of the times themselves.</summary>
    public double LogJacobian(Lifetimes sample)
    {
        lock (_gate)
            return _criterion.Of(sample)[Loss.Density.Index] is { } rows ? -rows.WeightedLogTime() : 0;
    }

    private TapeRunner Runner(Coordinates coordinates, Loss loss, bool derivatives)
    {
        if (coordinates.Pattern != _pattern)
        {
            _pattern = coordinates.Pattern;
            _runners = _runnersByPattern.GetValueOrDefault(_pattern) ?? new TapeRunner?[2 * Loss.Count];
            _runnersByPattern[_pattern] = _runners;
        }
        int slot = 2 * loss.Index + (derivatives ? 1 : 0);
        int scalars = coordinates.Free.Length + coordinates.Held.Length + 1;
        return _runners[slot] ??= new(Recordings.Of(family, coordinates, loss, derivatives), scalars);
    }
}
