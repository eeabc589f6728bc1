using BenchmarkDotNet.Attributes;

namespace Ageing.Bench;

/// <summary>
/// The hazard at 100,000 points from F = 1e-9 to S = 1e-9: a built-in family against its own cdf, typed.
/// </summary>
public class FormulaBenchmark
{
    private LifetimeModel _builtIn = null!,
        _defined = null!;
    private double[] _times = [];

    [Params("Weibull", "LomaxInverseExponential")]
    public string Family { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        (_builtIn, _defined) =
            Family == "Weibull"
                ? (Models.Weibull(4, 2), Families.Define("M(k > 0, s > 0) cdf = 1 - exp(-(x / s)^k)").Create(4, 2))
                : (
                    Models.LomaxInverseExponential(1.5),
                    Families.Define("M(h > 0) cdf = x / (x + h) * exp(-h / x)").Create(1.5)
                );
        (double first, double last) = (_builtIn.Quantile(1e-9), _builtIn.Quantile(1 - 1e-9));
        _times = [.. Enumerable.Range(0, 100_000).Select(i => first * Math.Pow(last / first, i / 1e5))];
    }

    [Benchmark(Baseline = true)]
    public double BuiltIn() => _times.Sum(_builtIn.Hazard);

    [Benchmark]
    public double Defined() => _times.Sum(_defined.Hazard);
}
