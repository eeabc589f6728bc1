using Ageing.Laws.Parameters;
using Ageing.Numerics.Differentiation;

namespace Ageing.Laws.Formulas;

/// <summary>
/// A family given by a formula. The formula is recorded once, and replayed on whichever number is asked for.
/// </summary>
internal abstract class DefinedFamily : Family
{
    /// <summary>The error allowed in the log of any value.</summary>
    internal const double Tolerance = 1e-10;

    private protected const string LimitedRemedy = "; if some units never fail, end the definition with 'limited'";

    // A position on the stretched support reaches every unit from 1e-280 to 1e280. Past the second, a time rounds to
    // an end that is not zero.
    private const int Farthest = 645;
    private const int FarthestFromEnd = 38;

    private readonly Tape _ends;
    private Recording? _recording;

    private protected DefinedFamily(Definition definition)
        : base(
            definition.Name,
            definition.Body,
            [
                .. definition.Parameters,
                .. Definition.AddsConstant(definition.Function) ? [new("k", Unit.Unknown)] : (Parameter[])[],
            ]
        )
    {
        (Definition, Pieces, Size) = (
            definition,
            new(definition, definition.Parameters.Count),
            definition.Formula.Size
        );
        Stretch<Term> ends = definition.Extent.Record(new(definition.Parameters, Term.Inputs(Parameters.Length)));
        _ends = new([ends.Start, ends.End]);
    }

    public Definition Definition { get; }

    internal override long Size { get; }
    internal override FamilyCard Card => new("");
    internal override bool IsClosedUnderScaling => false;
    internal override bool HasHiddenLimits => true;
    internal override bool MayBeRedundant => true;
    internal override bool MayLoseDigits => true;
    internal override IReadOnlyList<int> Switches => Pieces.Switches;

    internal override bool HasHiddenJumps => Pieces.HasHiddenJumps;

    internal override bool HasMovingEnds => !Pieces.IsOnePiece || Definition.Extent.Moves;

    private protected Pieces Pieces { get; }

    private Recording Recorded => _recording ??= RecordProfile();

    public override bool Equals(object? obj) => obj is DefinedFamily other && Definition == other.Definition;

    public override int GetHashCode() => Definition.GetHashCode();

    /// <summary>The law at a time inside the support: right to the tolerance, or else unknown.</summary>
    public Profile<Real> Carefully(double t, double[] values)
    {
        Span<double> logs = [0, 0, 0];
        Recorded.Careful.Run([.. values, t], logs);
        logs[2] = double.IsNaN(logs[2]) ? logs[0] + logs[1] - Exp(logs[0]) : logs[2];
        return double.IsNaN(logs[0] + logs[1]) ? Profile<Real>.Unknown : Assemble<Real>(logs[0], logs[1], logs[2]);
    }

    /// <summary>The ages at which the formula changes its form.</summary>
    public double[] Joints(double[] values)
    {
        if (Pieces.IsOnePiece)
            return [];
        Stretch<Real> stretch = Stretched(values);
        double[] times = Array.ConvertAll(Survey(stretch), position => stretch.Time(position).Value);
        return Pieces.Joints(values[..Definition.Parameters.Count], times);
    }

    /// <summary>A time near which the law can be computed, even if it is narrow.</summary>
    public abstract double Centre(double[] values);

    internal sealed override LifetimeModel Bind(double[] values) => new FormulaModel(this, values);

    internal sealed override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        Span<T> logs = [0, 0, 0];
        Recorded.Tape.Run(p, t, logs);
        return Confined(Assemble(logs[0], logs[1], logs[2]), t, p);
    }

    internal override double[] Start(double shape) => Array.ConvertAll(Parameters, parameter => parameter.Middling);

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        Stretch<Real> stretch = Stretched(p);
        (double start, double end) = (stretch.Start, stretch.IsBounded ? stretch.End : double.PositiveInfinity);
        if (Pieces.IsOnePiece)
            return (start, end);

        // Pieces at either end in which no unit fails are no part of the support.
        double[] values = [.. p];
        double[] joints = Joints(values);
        foreach (double joint in joints.TakeWhile(IsIdleBefore).ToArray())
            start = joint;
        foreach (double joint in joints.Reverse().TakeWhile(IsIdleAfter).ToArray())
            end = Definition.IsLimited ? end : joint;
        return (start, end);

        bool IsIdleBefore(double joint) => Array.TrueForAll([1e-3, 0.5, 0.999], share => IsIdle(share * joint));
        bool IsIdleAfter(double joint) => Array.TrueForAll([1.001, 2, 1e3], factor => IsIdle(factor * joint));

        bool IsIdle(double t)
        {
            Span<double> logs = [0, 0, 0];
            Recorded.Careful.Run([.. values, t], logs);
            return t <= start || t >= end || double.IsNegativeInfinity(logs[2]);
        }
    }

    internal sealed override string? Objection(ReadOnlySpan<double> p)
    {
        double[] values = [.. p];
        string? fault = WrongExtent(values) ?? WrongModel(values);
        fault ??= Fault(values) is { } own ? $"its {Definition.Subject} {own}" : null;
        return fault is null
            ? null
            : $"{Name}({string.Join(", ", values.Select(Exact))}) is not a distribution: {fault}";
    }

    /// <summary>What is wrong with the formula at these values, as the rest of a sentence about it.</summary>
    private protected abstract string? Fault(double[] values);

    /// <summary>The law, as terms in the parameters and then x.</summary>
    private protected abstract Profile<Term> Record(Term[] inputs);

    /// <summary>The law with the ends of its support, at which the density is still the formula's.</summary>
    private protected virtual Profile<T> Confined<T>(Profile<T> inside, T t, ReadOnlySpan<T> p)
        where T : IReal<T>
    {
        if (Definition.Extent.IsWhole)
            return inside;
        Span<T> ends = [0, 0];
        _ends.Run(p, t, ends);
        (Profile<T> at, T density) = (inside, inside.LogDensity);
        if (Definition.Extent.Start is not null)
        {
            at = Profile.IfLess(ends[0], t, at, Profile<T>.Before);
            density = T.IfLess(t, ends[0], double.NegativeInfinity, density);
        }
        if (Definition.Extent.End is not null)
        {
            at = Profile.IfLess(t, ends[1], at, Profile<T>.After);
            density = T.IfLess(ends[1], t, double.NegativeInfinity, density);
        }
        return at with { LogDensity = density };
    }

    private protected Stretch<Real> Stretched(ReadOnlySpan<double> values)
    {
        Span<Real> ends = [0, 0];
        _ends.Run<Real>(Real.From(values), 0, ends);
        return new(ends[0], ends[1], Definition.Extent.End is not null);
    }

    /// <summary>The whole positions on the stretched support at which a formula is examined.</summary>
    private protected static double[] Survey(Stretch<Real> stretch)
    {
        double logWidth = stretch.IsBounded ? Log(stretch.End.Value - stretch.Start.Value) : 0;
        double first =
            stretch.Start > 0 ? Math.Round(Log(stretch.Start.Value) - logWidth) - FarthestFromEnd : -Farthest;
        double last = stretch.IsBounded ? Math.Round(logWidth - Log(stretch.End.Value)) + FarthestFromEnd : Farthest;
        var positions = new double[last > first ? (int)(last - first) + 1 : 0];
        for (int i = 0; i < positions.Length; i++)
            positions[i] = first + i;
        return positions;
    }

    private protected static string Place(double time) => "x = " + Rounded(time, 4);

    private Profile<T> Assemble<T>(T logLevel, T logIntensity, T logDensity)
        where T : IReal<T>
    {
        Profile<T> given = Profile.Forward(logLevel, logIntensity) with { LogDensity = logDensity };
        return Recorded.IsReversed ? given.Mirror() : given;
    }

    private string? WrongExtent(double[] values)
    {
        Stretch<Real> stretch = Stretched(values);
        (double start, double end) = (stretch.Start.Value, stretch.End.Value);
        if (!(start >= 0 && start < LifetimeModel.Latest))
            return $"its support starts at {Rounded(start)}, but lifetimes are finite and not negative";
        return stretch.IsBounded && !(end > start && double.IsFinite(end))
            ? $"its support ends at {Rounded(end)}, which must be finite and above its start, {Rounded(start)}"
            : null;
    }

    // The models that the formula reads have rules of their own.
    private string? WrongModel(double[] values)
    {
        IEnumerable<ModelTerm> models =
            from member in Definition.Formula.Descendants().OfType<MemberExpression>()
            where member.Model.Numbers.SelectMany(number => number.Descendants()).All(IsKnown)
            select member.Model;
        try
        {
            foreach (ModelTerm model in models.Distinct())
                model.Build(number => Arithmetic.Value(number, leaf => values[((VariableExpression)leaf).Index]));
            return null;
        }
        catch (ArgumentException refusal)
        {
            return refusal.Message;
        }

        bool IsKnown(Expression part) =>
            part is VariableExpression variable
                ? variable.Index < Definition.Parameters.Count
                : part is not MemberExpression;
    }

    private Recording RecordProfile()
    {
        Profile<Term> at = Record(Term.Inputs(Parameters.Length + 1));
        Profile<Term> given = at.IsReversed ? at.Mirror() : at;
        var tape = new Tape([given.LogCumulativeHazard, given.LogIntensity, given.LogDensity]);
        return new(tape, new(tape, Parameters.Length, Tolerance), at.IsReversed);
    }

    /// <summary>
    /// log H and the log of its slope, or the same for R, from which the rest of a profile follows; and the log
    /// density, which is cheaper alone.
    /// </summary>
    private sealed record Recording(Tape Tape, CarefulTape Careful, bool IsReversed);
}
