using Ageing.Numerics.Differentiation;

namespace Ageing.Laws;

/// <summary>A family with values for its parameters.</summary>
internal class FamilyModel(Family family, double[] values) : LifetimeModel
{
    public Family Family => family;
    public double[] Values => values;

    internal override (double Start, double End) Support => family.Support(values);
    internal override long Size => family.Size;
    internal override IEnumerable<Family> Families => [family];
    internal override string Brief => $"{family.Name}({string.Join(", ", values.Select(value => Rounded(value, 3)))})";
    internal override LifetimeModel Unshifted => family.Unshifted(values) ?? this;

    public override string ToString() => $"{family.Name}({string.Join(", ", values.Select(Exact))})";

    internal override Profile<Real> At(double t) => family.At<Real>(t, Real.From(values));

    internal override double TimeAt(Level level) => family.Quantile(level, values) ?? base.TimeAt(level);

    internal override double? LogMoment(double r) => family.LogMoment(r, values);

    internal override double[] LogTails(double[] times)
    {
        // Recording the formula pays only for many times, and a user's formula may need more than doubles.
        if (times.Length < 5000 || Accuracy > ClosedFormAccuracy)
            return base.LogTails(times);
        Term[] inputs = Term.Inputs(values.Length + 1);
        Profile<Term> at = family.At<Term>(inputs[^1], inputs.AsSpan(0, values.Length));
        return new Tape([at.LogCdf, at.LogSurvival]).Map(values, times);
    }
}
