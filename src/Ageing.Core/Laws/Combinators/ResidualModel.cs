using Ageing.Numerics.Integration;

namespace Ageing.Laws.Combinators;

/// <summary>The life that remains to a unit that has reached a given age.</summary>
internal sealed class ResidualModel : Combination
{
    private readonly double _age;

    // The residual life of a residual life is measured from the original law.
    private readonly LifetimeModel _origin;
    private readonly double _totalAge;
    private readonly double _hazardSpent;
    private readonly double _nextEdge;

    public ResidualModel(LifetimeModel part, double age)
        : base(part)
    {
        _age = age == 0 ? 0 : Positive(age, "the age in residual");
        (_origin, _totalAge) = part is ResidualModel inner ? (inner._origin, inner._totalAge + age) : (part, age);
        _hazardSpent = _totalAge == 0 ? 0 : -_origin.At(_totalAge).LogSurvival.Value;
        if (!double.IsFinite(_hazardSpent))
            throw new ArgumentException($"no unit survives to the age {Exact(age)}, so it has no residual life");
        _nextEdge = _origin.Edges.Where(edge => edge > _totalAge).Append(double.PositiveInfinity).Min() - _totalAge;
        Support = (Carry(part.Support.Start), Carry(part.Support.End));
    }

    internal override (double Start, double End) Support { get; }
    internal override long Size => 1 + 9 * _origin.Size;

    public override string ToString() => $"residual({Parts[0]}, {Exact(_age)})";

    internal override Profile<Real> At(double t)
    {
        Profile<Real> at = _origin.At(_totalAge + t);
        if (double.IsInfinity(at.LogCumulativeHazard) && (t <= Support.Start || t >= Support.End))
            return at;
        double logHazard = at.LogHazard.Value + Log(t / (_totalAge + t));
        if (_hazardSpent == 0 || at.LogCumulativeHazard.Value > Log(_hazardSpent) + 40)
            return Profile.Forward<Real>(at.LogCumulativeHazard, at.LogIntensity.Value + Log(t / (_totalAge + t)));

        // Over a short time the difference of cumulative hazards cancels, so the hazard is integrated instead.
        double spent = -at.LogSurvival.Value - _hazardSpent;
        if (spent < 0.02 * _hazardSpent && t < _nextEdge && t < _totalAge / 2)
            spent = GaussLegendre.Coarse.Integrate(s => _origin.Hazard(_totalAge + s), 0, t);
        return Profile.FromHazard<Real>(spent, logHazard);
    }

    private protected override double Carry(double t) => Math.Max(t - _age, 0);
}
