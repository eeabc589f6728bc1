using System.Runtime.CompilerServices;
using Ageing.Numerics.Optimisation;

namespace Ageing.Estimation.Splines;

/// <summary>
/// The negative log-posterior of a spline. Its coordinates are log H at the middle knot and then the log of each
/// coefficient. log H is linear in the coefficients, so the derivatives are sums of outer products.
/// </summary>
internal sealed class SplineLikelihood : IObjective
{
    private readonly SplineRow[] _rows;
    private readonly int _order,
        _stride;

    // For each row: 1 and the basis's integrals at its time; the same at its upper time; the basis itself.
    private readonly double[] _lower,
        _upper,
        _values;
    private readonly double[] _coefficients,
        _gradient,
        _hessian,
        _combined;

    public SplineLikelihood(Lifetimes sample, SplineBasis basis)
    {
        (_rows, _order) = ([.. SplineRows.Of(sample, basis)], 1 + basis.Count);
        _stride = (_order + Lanes.Count - 1) / Lanes.Count * Lanes.Count;
        (_lower, _values) = (new double[_rows.Length * _stride], new double[_rows.Length * _stride]);
        _upper = Array.Exists(_rows, row => row.Kind == ObservationKind.Interval) ? new double[_lower.Length] : _lower;
        (_coefficients, _gradient, _combined) = (new double[_stride], new double[_stride], new double[_stride]);
        _hessian = new double[_order * _stride];
        for (int i = 0; i < _rows.Length; i++)
        {
            int at = i * _stride;
            _lower[at] = _upper[at] = 1;
            basis.Integrals(_rows[i].LogUpper, _upper.AsSpan(at + 1, basis.Count));
            basis.Integrals(_rows[i].LogTime, _lower.AsSpan(at + 1, basis.Count));
            basis.Values(_rows[i].LogTime, _values.AsSpan(at + 1 + basis.SpanOf(_rows[i].LogTime)));
        }
    }

    /// <summary>The prior's precision among the coefficients' logs.</summary>
    public SplinePrior? Prior { get; set; }

    public LevelPrior? Level { get; init; }

    public double LogLikelihood(ReadOnlySpan<double> point) => -Accumulate(point);

    public void Evaluate(ReadOnlySpan<double> point, Span<double> results)
    {
        results[0] = Accumulate(point);
        Span<double> gradient = results.Slice(1, _order),
            hessian = results[(1 + _order)..];
        for (int i = 0, at = 0; i < _order; i++)
        {
            double scale = i == 0 ? 1 : _coefficients[i];
            gradient[i] = scale * _gradient[i];
            for (int j = 0; j <= i; j++)
                hessian[at++] = scale * (j == 0 ? 1 : _coefficients[j]) * _hessian[i * _stride + j];
            hessian[at - 1] += i == 0 ? 0 : gradient[i];
        }
        Level?.AddTo(point, results);
        Prior?.AddTo(point, results);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Accumulate(ReadOnlySpan<double> point)
    {
        for (int j = 0; j < _order; j++)
            _coefficients[j] = j == 0 ? point[0] : Exp(point[j]);
        Array.Clear(_gradient);
        Array.Clear(_hessian);
        double loss = 0;
        for (int i = 0; i < _rows.Length; i++)
        {
            (ObservationKind kind, _, _, double weight) = _rows[i];
            ReadOnlySpan<double> lower = _lower.AsSpan(i * _stride, _stride);
            double logHazard = Dot(lower),
                hazard = kind == ObservationKind.Left ? 0 : Exp(logHazard);
            loss += weight * hazard;
            if (kind is ObservationKind.Left or ObservationKind.Interval)
            {
                loss += AddInterval(lower, _upper.AsSpan(i * _stride, _stride), hazard, weight);
                continue;
            }
            Add(lower, weight * (kind == ObservationKind.Failure ? hazard - 1 : hazard), weight * hazard);
            if (kind == ObservationKind.Right)
                continue;
            ReadOnlySpan<double> values = _values.AsSpan(i * _stride, _stride);
            double intensity = Dot(values);
            loss -= weight * (logHazard + Log(intensity));
            Add(values, -weight / intensity, weight / (intensity * intensity));
        }
        return loss;
    }

    // −log(1 − exp(−Δ)), with Δ the rise of H across the interval.
    private double AddInterval(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, double hazard, double weight)
    {
        double later = Math.Min(Exp(Dot(upper)), hazard + 700),
            odds = 1 / Expm1(later - hazard);
        for (int j = 0; j < _stride; j++)
            _combined[j] = later * upper[j] - hazard * lower[j];
        Add(lower, weight * hazard, weight * hazard * (1 + odds));
        Add(upper, 0, -weight * later * odds);
        Add(_combined, -weight * odds, weight * odds * (1 + odds));
        return -weight * Log1mExp(hazard - later);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Dot(ReadOnlySpan<double> row)
    {
        Lanes sum = 0;
        for (int j = 0; j < _stride; j += Lanes.Count)
            sum = Lanes.MultiplyAdd(Lanes.Load(row[j..]), Lanes.Load(_coefficients.AsSpan(j)), sum);
        return sum.Sum();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<double> row, double slope, double curvature)
    {
        for (int j = 0; j < _stride; j += Lanes.Count)
        {
            Lanes part = Lanes.Load(row[j..]);
            Lanes.MultiplyAdd(slope, part, Lanes.Load(_gradient.AsSpan(j))).Store(_gradient.AsSpan(j));
            for (int i = j; i < _order; i++)
            {
                if (row[i] == 0)
                    continue;
                Span<double> target = _hessian.AsSpan(i * _stride + j, Lanes.Count);
                Lanes.MultiplyAdd(curvature * row[i], part, Lanes.Load(target)).Store(target);
            }
        }
    }
}
