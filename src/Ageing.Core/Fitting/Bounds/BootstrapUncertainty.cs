using Ageing.Fitting.Criteria;
using Ageing.Numerics.Ordering;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Fitting.Bounds;

/// <summary>Percentiles over refits to resampled units. Any method and any censoring will do.</summary>
internal sealed class BootstrapUncertainty : Uncertainty
{
    // A function of the parameters can cost an integral for each refit.
    private const int MostRefitsForFunctions = 10_000;

    private readonly List<double> _values = [];
    private readonly int _width;
    private double _level;

    public BootstrapUncertainty(
        Lifetimes sample,
        IFitter original,
        double[] estimate,
        FitOptions options,
        StreamAddress address,
        Effort effort
    )
    {
        (_width, _level) = (estimate.Length, options.Level);
        effort.Repeat<List<double>>(options.Resamples, NewWorker, _values.AddRange);

        Func<int, int, List<double>> NewWorker()
        {
            IFitter fitter = original.ForReplicates();
            Func<RandomStream, Lifetimes> resample = Resampling.Bootstrap(sample);
            return (first, end) =>
            {
                List<double> values = [];
                for (int replicate = first; replicate < end; replicate++)
                    values.AddRange(fitter.Solve(resample(address.Open(replicate)), estimate).Values);
                return values;
            };
        }
    }

    /// <summary>How many resamples gave an estimate.</summary>
    public int Used => _values.Count / _width;

    public override Spread OfParameter(int index)
    {
        var values = new double[Used];
        for (int i = 0; i < values.Length; i++)
            values[i] = _values[i * _width + index];
        double error = Deviation(values);
        (double lower, double upper) = Percentiles(values);
        return new(error, lower, upper);
    }

    public override (double Lower, double Upper) Of(Func<double[], double> quantity) => Percentiles(Draws(quantity));

    public override Uncertainty OneSided(double level)
    {
        var copy = (BootstrapUncertainty)MemberwiseClone();
        copy._level = 2 * level - 1;
        return copy;
    }

    public override double ErrorOf(Func<double[], double> quantity) => Deviation(Draws(quantity));

    private static double Deviation(double[] values)
    {
        double mean = values.Sum(value => value / values.Length);
        return values.Length < 2 ? double.NaN : Sqrt(values.Sum(value => Square(value - mean)) / (values.Length - 1));
    }

    private double[] Draws(Func<double[], double> quantity) =>
        [
            .. Enumerable
                .Range(0, Math.Min(Used, MostRefitsForFunctions))
                .Select(i => quantity([.. _values.GetRange(i * _width, _width)]))
                .Where(value => !double.IsNaN(value)),
        ];

    private (double, double) Percentiles(double[] values)
    {
        Array.Sort(values);
        return values.Length < 2
            ? (double.NaN, double.NaN)
            : (Ascending.Quantile(values, (1 - _level) / 2), Ascending.Quantile(values, (1 + _level) / 2));
    }
}
