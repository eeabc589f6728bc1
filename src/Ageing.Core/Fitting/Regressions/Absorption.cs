using Ageing.Laws.Combinators;
using Ageing.Numerics.Differentiation;
using MathNet.Numerics.LinearAlgebra;

namespace Ageing.Fitting.Regressions;

/// <summary>
/// How a family's own parameters can take up a constant in η, as a Weibull scale takes up an acceleration or a hazard
/// ratio. Only such a family may be fitted at the centre of the data: for any other that would be another model.
/// It is found from the family's formula, and so serves those that users define.
/// </summary>
internal sealed class Absorption
{
    // The laws must agree to this much in log H, and a rate must be constant to this much.
    private const double Agreement = 1e-7;

    private static readonly double[] Shares = [0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.96, 0.995];

    private readonly ShiftedFamily _family;
    private readonly double[] _times;
    private readonly int[] _takers;
    private double[]? _constant;

    private Absorption(ShiftedFamily family, double[] times, int[] takers) =>
        (_family, _times, _takers) = (family, times, takers);

    /// <summary>Null if the family, with its free parameters, is not closed under its effect.</summary>
    /// <param name="family">The family and the effect.</param>
    /// <param name="free">The indices of the parameters that are not held.</param>
    /// <param name="usual">Values that suit the data.</param>
    public static Absorption? Find(ShiftedFamily family, int[] free, double[] usual)
    {
        // A start is often a special case, such as a power of 1, that is closed although its family is not.
        double[] general = Nudged(family, usual, free, size: 0.11);
        LifetimeModel law = family.Baseline.Bind(general);
        double[] times =
        [
            .. Shares.Select(law.TimeAmongFailing).Where(t => t > 0 && double.IsFinite(t)),
        ];
        if (2 * times.Length < Shares.Length)
            return null;
        IEnumerable<int[]> choices = free.Select(index => new[] { index }).Concat(free.Length > 1 ? [free] : []);
        return choices
            .Select(takers => new Absorption(family, times, takers))
            .FirstOrDefault(one => one.Works(general, free));
    }

    /// <summary>How fast each parameter moves with η, on its own scale.</summary>
    public double[] Rates(double[] values)
    {
        if (_constant is not null)
            return _constant;
        Vector<double>[] slopes = [.. _takers.Select(index => Slopes(values, index))];
        Vector<double> wanted = Slopes(values, _family.Own);
        var rates = new double[_family.Own];
        if (slopes is [var only])
            rates[_takers[0]] = only.DotProduct(wanted) / only.DotProduct(only);
        else if (double.IsFinite(slopes.Sum(column => column.Sum()) + wanted.Sum()))
            (Matrix<double>.Build.DenseOfColumnVectors(slopes).PseudoInverse() * wanted).MapIndexedInplace(
                (k, rate) => rates[_takers[k]] = rate
            );
        return Array.ConvertAll(rates, rate => Abs(rate - Math.Round(rate)) < Agreement ? Math.Round(rate) : rate);
    }

    private static double[] Nudged(ShiftedFamily family, double[] values, int[] which, double size) =>
        [
            .. values.Select(
                (value, i) => which.Contains(i) ? family.Parameters[i].Moved(value, -size / (1 + 0.37 * i)) : value
            ),
        ];

    private bool Works(double[] values, int[] free)
    {
        double[] rates = Rates(values);
        if (!Agrees(0.3) || !Agrees(-0.7))
            return false;
        if (Keeps(free))
            _constant = rates;

        // A rate that depends on a parameter that varies would differ from row to row.
        return _constant is not null || (_takers.Length == 1 && Keeps(_family.Varied));

        bool Keeps(int[] moved) =>
            Rates(Nudged(_family, values, moved, size: 0.2))
                .Zip(rates)
                .All(pair => Abs(pair.First - pair.Second) < Agreement);

        bool Agrees(double eta)
        {
            double[] shifted = [.. values, eta, .. new double[_family.Varied.Length]];
            double[] absorbed = [.. values.Select((value, i) => _family.Parameters[i].Moved(value, eta * rates[i]))];
            return Array.TrueForAll(_times, t =>
            {
                double expected = _family.At<Real>(t, Real.From(shifted)).LogCumulativeHazard;
                double found = _family.Baseline.At<Real>(t, Real.From(absorbed)).LogCumulativeHazard;
                return expected == found || Abs(expected - found) < Agreement * (1 + Abs(expected));
            });
        }
    }

    // The derivative of log H at each time, in one parameter or in η. It is 0 outside the law's support.
    private Vector<double> Slopes(double[] values, int index)
    {
        Dual<Real>[] p = [.. values.Concat(new double[_family.Shifts]).Select(value => (Dual<Real>)value)];
        p[index] = _family.Parameters[index].Moved(p[index], new(0, 1));
        return Vector<double>.Build.DenseOfEnumerable(
            _times
                .Select(t => _family.At<Dual<Real>>(t, p).LogCumulativeHazard)
                .Select(log => double.IsFinite(log.Value) ? log.Slope.Value : 0)
        );
    }
}
