namespace Ageing.Laws.Combinators;

/// <summary>A population made of several kinds of unit, in given shares.</summary>
internal sealed class MixtureModel : Combination
{
    private readonly double[] _weights;
    private readonly double[] _logShares;

    public MixtureModel(double[] weights, LifetimeModel[] parts)
        : base(parts)
    {
        _weights = Array.ConvertAll(weights, weight => Positive(weight, "each weight of a mixture"));
        double total = weights.Sum();
        if (Abs(total - 1) > 1e-9)
            throw new ArgumentException($"the weights of a mixture must add up to 1, not {Rounded(total, 9)}");
        _logShares = Array.ConvertAll(weights, weight => Log(weight / total));
        Support = (parts.Min(part => part.Support.Start), parts.Max(part => part.Support.End));
    }

    internal override (double Start, double End) Support { get; }

    internal override string Brief => $"mixture of {Counted(Parts.Length, "part")}";

    internal override IReadOnlyList<ShownPart> Shown =>
        [
            .. _weights.Zip(Parts, (weight, part) =>
                new ShownPart($"{Rounded(100 * weight, 3)}% {part.Brief}", weight, part)
            ),
        ];

    public override string ToString() =>
        $"mixture({string.Join(", ", _weights.Zip(Parts, (weight, part) => $"{Exact(weight)}, {part}"))})";

    internal override Profile<Real> At(double t)
    {
        if (t <= Support.Start || t >= Support.End)
            return t <= Support.Start ? Profile<Real>.Before : Profile<Real>.After;
        return Combine.Mixture<Real>(Real.From(_logShares), PartsAt(t));
    }

    internal override double? LogMoment(double r)
    {
        double?[] logs = [.. Parts.Select((part, i) => _logShares[i] + part.LogMoment(r))];
        return logs.Contains(null) ? null : logs.Select(log => log.GetValueOrDefault()).Aggregate(LogSum);
    }
}
