using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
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
    private readonly double _level;

    public BootstrapUncertainty(
        Lifetimes sample,
        Candidate candidate,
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
            var fitter = new Fitter(candidate, options.Method, Descent.ForReplicates(effort.Cancellation));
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
        double mean = 0,
            squares = 0;
        for (int i = 0; i < values.Length; i++)
            mean += (values[i] = _values[i * _width + index]) / values.Length;
        foreach (double value in values)
            squares += Square(value - mean);
        (double lower, double upper) = Percentiles(values);
        return new(Used < 2 ? double.NaN : Sqrt(squares / (Used - 1)), lower, upper);
    }

    public override (double Lower, double Upper) Of(Func<double[], double> quantity) =>
        Percentiles([
            .. Enumerable
                .Range(0, Math.Min(Used, MostRefitsForFunctions))
                .Select(i => quantity([.. _values.GetRange(i * _width, _width)]))
                .Where(value => !double.IsNaN(value)),
        ]);

    private (double, double) Percentiles(double[] values)
    {
        Array.Sort(values);
        return values.Length < 2
            ? (double.NaN, double.NaN)
            : (Ascending.Quantile(values, (1 - _level) / 2), Ascending.Quantile(values, (1 + _level) / 2));
    }
}
