using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Differentiation;
using Ageing.Samples;

namespace Ageing.Fitting.Criteria;

/// <summary>
/// The exponential family that touches a model at the data and at the estimate (Fraser, Reid and Wu 1999). Its
/// canonical parameter is the log-likelihood's derivative in the directions in which the data would move if the
/// parameters did.
/// </summary>
internal sealed class TangentModel
{
    private readonly RowLaws _laws;
    private readonly Family _family;
    private readonly Coordinates _coordinates;
    private readonly Lifetimes _sample;
    private readonly bool _timesMove;

    // For each row, its weight in each component of the canonical parameter.
    private readonly double[][] _weights;

    /// <param name="laws">The rows, perhaps thinned: the correction shrinks as a sample grows.</param>
    /// <param name="timesMove">Whether the whole sample stops only at failures.</param>
    /// <param name="optimum">The estimate.</param>
    public TangentModel(RowLaws laws, bool timesMove, double[] optimum)
    {
        (_laws, _family, _coordinates, _sample) = (laws, laws.Family, laws.Coordinates, laws.Sample);
        _timesMove = timesMove;
        Dual<Real>[][] directions = _coordinates.ValuesWithSlopes(optimum);
        _weights = new double[_sample.Count][];
        for (int row = 0; row < _weights.Length; row++)
        {
            _weights[row] =
            [
                .. directions
                    .Select(values => laws.ValuesAt(row, values))
                    .Select(p => timesMove ? Velocity(row, p) : LogLikelihood(row, p).Slope.Value),
            ];
        }
        if (!_timesMove)
            CentreScores();
    }

    public Canonical At(double[] point)
    {
        var value = new double[point.Length];
        double[][] slopes = [.. point.Select(_ => new double[point.Length])];
        Dual<Real>[][] directions = _coordinates.ValuesWithSlopes(point);
        for (int k = 0; k < directions.Length; k++)
        {
            for (int row = 0; row < _weights.Length; row++)
            {
                Dual<Real>[] p = _laws.ValuesAt(row, directions[k]);
                Dual<Real> term = _timesMove ? SlopeInLogTime(row, p) : LogLikelihood(row, p);
                for (int i = 0; i < value.Length; i++)
                {
                    double weight = _sample.CountAt(row) * _weights[row][i];
                    value[i] += k == 0 ? weight * term.Value : 0;
                    slopes[k][i] += weight * term.Slope.Value;
                }
            }
        }
        return new(value, slopes);
    }

    // Where a test stops only at failures, each time keeps its level, and so moves with the parameters at this rate.
    private double Velocity(int row, Dual<Real>[] p)
    {
        Profile<Dual<Real>> at = _family.At<Dual<Real>>(_sample.Times[row], p);
        return -at.LogCumulativeHazard.Slope.Value / Exp(at.LogIntensity.Value);
    }

    private Dual<Real> SlopeInLogTime(int row, Dual<Real>[] p)
    {
        double t = _sample.Times[row];
        Dual<Dual<Real>>[] lifted = Array.ConvertAll(p, Dual<Dual<Real>>.Constant);
        Profile<Dual<Dual<Real>>> at = _family.At<Dual<Dual<Real>>>(new(t, t), lifted);
        return _sample.KindAt(row) == ObservationKind.Failure ? at.LogDensity.Slope : at.LogSurvival.Slope;
    }

    // Otherwise the data move by jumps, and the derivative is taken from the covariance of the rows' log-likelihoods
    // with their scores (Severini 1999), which needs no model of the censoring.
    private Dual<Real> LogLikelihood(int row, Dual<Real>[] p) =>
        _sample.LogLikelihoodAt(row, t => _family.At<Dual<Real>>(t, p));

    // The scores of the whole sample add up to zero, and those of a thinned one are made to.
    private void CentreScores()
    {
        for (int i = 0; i < _coordinates.Free.Length; i++)
        {
            double mean = _weights.Select((weights, row) => _sample.CountAt(row) * weights[i]).Sum() / _sample.Units;
            foreach (double[] weights in _weights)
                weights[i] -= mean;
        }
    }
}
