namespace Ageing;

/// <summary>X₁ given α·X₁ > X₂ for two independent copies: its density is proportional to f(t)·F(αt).</summary>
internal sealed class WeightedModel : Combination
{
    private readonly double _alpha;

    // The table is in the log of the time since the support starts, and its values are relative to their peak.
    private readonly CumulativeIntegral _table;
    private readonly double _logPeak;
    private readonly double _logMass;

    public WeightedModel(LifetimeModel part, double alpha) : base(part)
    {
        _alpha = Positive(alpha, "the alpha of weighted");
        Support = (Math.Max(part.Support.Start, part.Support.Start / alpha), part.Support.End);
        double first = Log(Math.Max(Support.Start * 1e-11, part.Reach.First * Math.Max(1, 1 / alpha)));
        double last = Log(Math.Min(Support.End, part.Reach.Last) - Support.Start);
        if (!(first < last))
            throw new ArgumentException($"with alpha = {Exact(alpha)}, alpha·X1 can never exceed X2");

        double[] breakpoints =
        [
            .. PartLandmarks.Concat(Edges).Select(t => Log(t - Support.Start))
                .Concat(Enumerable.Range(-40, 81).Select(i => 16.0 * i))
                .Where(u => u > first && u < last).Append(first).Append(last).Distinct().Order(),
        ];
        int top = Array.IndexOf(breakpoints, breakpoints.MaxBy(LogIntegrand));
        (double left, double right) = (breakpoints[Math.Max(top - 1, 0)], breakpoints.ElementAtOrDefault(top + 1));
        double peak = Search.Maximum(LogIntegrand, left, breakpoints[top], Math.Max(right, breakpoints[top]));
        _logPeak = LogIntegrand(peak);
        _table = new(Tabulate, 1, [.. breakpoints.Append(peak).Distinct().Order()]);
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

        // Once F(αt) is 1, the tail is the part's own, divided by the mass.
        (Profile<Real> part, double logWeight) = (Parts[0].At(t), LogWeight(t));
        if (logWeight > -1e-17 && part.LogSurvival.Value < _logMass - 1)
        {
            return part.LogCumulativeHazard.Value > 50
                ? part
                : Profile.FromHazard<Real>(_logMass - part.LogSurvival.Value, part.LogHazard);
        }

        double u = Log(t - Support.Start), below = _table.At(u, IntegralFrom.Below);
        double above = double.IsFinite(Support.End) ? AboveWhenBounded(t) : _table.At(u, IntegralFrom.Above);
        double tail = Math.Min(below, above), logDensity = part.LogDensity.Value + logWeight - _logMass;
        return tail > 1e-270
            ? Profile.FromTail<Real>(below - above, logDensity, logDensity - (Log(tail) + _logPeak - _logMass))
            : Profile<Real>.Unknown;
    }

    // Near a finite end, S(t) times the mean weight among the survivors, taken over their quantiles.
    private double AboveWhenBounded(double t)
    {
        double logSurvival = Parts[0].At(t).LogSurvival;
        if (logSurvival > -7)
            return Exp(_logMass - _logPeak) - _table.At(Log(t - Support.Start), IntegralFrom.Below);
        double meanWeight = GaussLegendre.Fine.Integrate(
            v => 4 * v * v * v * Exp(LogWeight(Parts[0].TimeAt(Level.FromLogHazard(Log(-logSurvival - 4 * Log(v)))))), 0, 1);
        return Exp(logSurvival - _logPeak) * meanWeight;
    }

    private double LogWeight(double t) => Parts[0].At(Math.Min(_alpha * t, Parts[0].Reach.Last)).LogCdf;

    private double LogIntegrand(double u)
    {
        double t = Support.Start + Exp(u);
        return Parts[0].At(t).LogDensity.Value + LogWeight(t) + u - Log(t);
    }

    private void Tabulate(double[] points, Span<double> values)
    {
        for (int i = 0; i < points.Length; i++)
            values[i] = Exp(LogIntegrand(points[i]) - _logPeak);
    }
}
