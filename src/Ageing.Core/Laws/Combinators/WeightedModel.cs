using Ageing.Numerics.Integration;
using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Laws.Combinators;

/// <summary>X₁ given α·X₁ > X₂ for two independent copies: its density is proportional to f(t)·F(αt).</summary>
internal sealed class WeightedModel : Combination
{
    private readonly double _alpha;

    // The table is in the log of the time since the support starts, and its values are relative to their peak.
    private readonly CumulativeIntegral _table;
    private readonly double _first;
    private readonly double _logPeak;
    private readonly double _logMass;

    public WeightedModel(LifetimeModel part, double alpha)
        : base(Unlimited(part, "weighted"))
    {
        _alpha = Positive(alpha, "the alpha of weighted");
        Support = (Math.Max(part.Support.Start, part.Support.Start / alpha), part.Support.End);
        double first = _first = Log(Math.Max(Support.Start * 1e-9, part.Reach.First * Math.Max(1, 1 / alpha)));
        double last = Log(Math.Min(Support.End, part.Reach.Last) - Support.Start);
        if (!(first < last))
            throw new ArgumentException($"with alpha = {Exact(alpha)}, alpha·X1 can never exceed X2");

        double[] breakpoints =
        [
            .. PartLandmarks
                .Concat(Edges)
                .Select(t => Log(t - Support.Start))
                .Concat(Enumerable.Range(-40, 81).Select(i => 16.0 * i))
                .Where(u => u > first && u < last)
                .Append(first)
                .Append(last)
                .Distinct()
                .Order(),
        ];
        int top = Array.IndexOf(breakpoints, breakpoints.MaxBy(LogIntegrand));
        (double left, double right) = (breakpoints[Math.Max(top - 1, 0)], breakpoints.ElementAtOrDefault(top + 1));
        double peak = Search.Maximum(LogIntegrand, left, breakpoints[top], Math.Max(right, breakpoints[top]));
        _logPeak = LogIntegrand(peak);
        _table = new(Tabulate, 1, [.. breakpoints.Append(peak).Distinct().Order()], Noise);
        _logMass = _logPeak + Log(_table.At(last, IntegralFrom.Below) + Remainder);
        if (!double.IsFinite(_logMass) || !_table.IsResolved)
            throw new ArgumentException($"{this} cannot be computed accurately");
    }

    internal override (double Start, double End) Support { get; }
    internal override long Size => 1 + 2 * PartsSize;
    internal override double Accuracy => 1e-8;
    internal override IEnumerable<double> Edges => base.Edges.SelectMany(edge => new[] { edge, edge / _alpha });

    private protected override IEnumerable<double> PartLandmarks =>
        Parts[0].Landmarks.Concat(Parts[0].Landmarks.Take(200).Select(t => t / _alpha));

    private double Remainder => double.IsFinite(Support.End) ? 0 : _table.Beyond(IntegralFrom.Above);

    public override string ToString() => $"weighted({Parts[0]}, {Exact(_alpha)})";

    internal override Profile<Real> At(double t)
    {
        if (t <= Support.Start || t >= Support.End)
            return t <= Support.Start ? Profile<Real>.Before : Profile<Real>.After;

        Profile<Real> part = Parts[0].At(t);
        if (part.LogCumulativeHazard.Value > 50 || double.IsNaN(part.LogDensity))
            return part;
        double u = Log(t - Support.Start),
            logDensity = part.LogDensity.Value + LogWeight(t) - _logMass;
        double below = _table.At(Math.Max(u, _first), IntegralFrom.Below),
            logScale = _logPeak - _logMass;
        if (Log(below) + logScale < -LogTwo)
        {
            // Before the table starts, the cdf is a power of the time since the start of the support.
            double logCdf = Log(below) + logScale + (u < _first ? LogIntegrand(u) - LogIntegrand(_first) : 0);
            return below > 1e-270 ? Profile.FromTail<Real>(-1, logDensity, logDensity - logCdf) : Profile<Real>.Unknown;
        }

        double above = double.IsFinite(Support.End) ? Exp(-logScale) - below : _table.At(u, IntegralFrom.Above);
        bool tabulated = above > (double.IsFinite(Support.End) ? 1e-4 * below : 1e-270);
        return tabulated
            ? Profile.FromTail<Real>(1, logDensity, logDensity - Log(above) - logScale)
            : FarTail(part, LogWeight(t), LogMeanWeight(part.LogSurvival));
    }

    private Profile<Real> FarTail(in Profile<Real> part, double logWeight, double logMeanWeight) =>
        Profile.FromHazard<Real>(
            _logMass - logMeanWeight - part.LogSurvival.Value,
            part.LogHazard.Value + logWeight - logMeanWeight
        );

    // Far in the upper tail the weight varies slowly, and its mean among the survivors is taken over their quantiles.
    private double LogMeanWeight(double logSurvival)
    {
        LogMean<Real> mean = LogMean<Real>.Empty;
        foreach ((double node, double weight) in GaussLegendre.Fine.Points)
        {
            double t = Parts[0].TimeAt(Level.FromLogHazard(Log(-logSurvival - 4 * Log(node))));
            mean = mean.With(Log(weight) + 3 * Log(node), LogWeight(t));
        }
        return mean.LogValue;
    }

    private double LogWeight(double t) => Parts[0].At(Math.Min(_alpha * t, Parts[0].Reach.Last)).LogCdf;

    private double LogIntegrand(double u)
    {
        double t = Support.Start + Exp(u);
        return Parts[0].At(t).LogDensity.Value + LogWeight(t) + u - Log(t);
    }

    // Near an edge, the distance to it has lost digits.
    private double Noise(double u) =>
        Edges
            .Where(edge => edge > 0 && double.IsFinite(edge))
            .Select(edge => 1e-14 * edge / Abs(Support.Start + Exp(u) - edge))
            .DefaultIfEmpty()
            .Max();

    private void Tabulate(double[] points, Span<double> values)
    {
        for (int i = 0; i < points.Length; i++)
            values[i] = Exp(LogIntegrand(points[i]) - _logPeak);
    }
}
