using Ageing.Numerics.Special;

namespace Ageing.Laws.Combinators;

/// <summary>The k-th smallest of n independent lifetimes: a system that fails with its k-th part.</summary>
internal sealed class OrderModel : Combination
{
    private const double MostUnits = 1e6;

    private readonly double _rank,
        _count;

    public OrderModel(double rank, double count, LifetimeModel part)
        : base(part)
    {
        if (!(double.IsInteger(rank) && double.IsInteger(count) && rank >= 1 && rank <= count && count <= MostUnits))
        {
            throw new ArgumentException(
                $"order(k, n, M) needs whole numbers with 1 ≤ k ≤ n ≤ {Grouped(MostUnits)}, "
                    + $"not k = {Exact(rank)} and n = {Exact(count)}"
            );
        }
        (_rank, _count, Support) = (rank, count, part.Support);
    }

    internal override (double Start, double End) Support { get; }

    public override string ToString() => $"order({Exact(_rank)}, {Exact(_count)}, {Parts[0]})";

    internal override Profile<Real> At(double t)
    {
        Profile<Real> part = Parts[0].At(t);
        return part.LogCdf.Value < Log(_rank / (_count + 1))
            ? UpperTail(part.Mirror(), _rank).Mirror()
            : UpperTail(part, _count + 1 - _rank);
    }

    // The chance that at least so many parts survive: a binomial sum, whose terms fall from the first.
    private Profile<Real> UpperTail(in Profile<Real> part, double survivors)
    {
        if (part.LogCumulativeHazard.Value > 50)
        {
            return double.IsInfinity(part.LogCumulativeHazard)
                ? part
                : Profile.Forward<Real>(part.LogCumulativeHazard.Value + Log(survivors), part.LogIntensity);
        }

        double odds = Exp(part.LogSurvival.Value - part.LogCdf.Value),
            term = 1,
            rest = 0;
        for (double j = survivors; j < _count && term > 1e-18; j++)
        {
            term *= odds * (_count - j) / (j + 1);
            rest += term;
        }
        double logFirst =
            GammaFunction.LogChoose(_count, survivors)
            + survivors * part.LogSurvival.Value
            + (_count - survivors) * part.LogCdf.Value;
        return Profile.FromHazard<Real>(-logFirst - Log1p(rest), part.LogHazard.Value + Log(survivors / (1 + rest)));
    }
}
