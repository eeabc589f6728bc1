using Ageing.Laws.Parameters;
using Ageing.Laws.Properties;
using Ageing.Numerics.Differentiation;

namespace Ageing.Laws.Formulas;

/// <summary>A user's definition of a family: its parameters, and a formula in them and x for one function.</summary>
internal sealed record Definition(
    string Name,
    ValueList<Parameter> Parameters,
    TimeFunction Function,
    Expression Formula
)
{
    /// <summary>An intensity of order α ≤ 0 fixes a law only up to a constant, which becomes the parameter k.</summary>
    public static bool AddsConstant(TimeFunction function) => function.IsIntensity && function.Alpha <= 0;

    public static bool CanDefine(TimeFunction function) =>
        function.Reference is null
        && function.Kind switch
        {
            FunctionKind.Ai or FunctionKind.Rai => true,
            FunctionKind.Cdf or FunctionKind.Survival or FunctionKind.Density => true,
            FunctionKind.Hazard or FunctionKind.Cumhazard => function.IsPlain,
            _ => false,
        };

    public DefinedFamily ToFamily() =>
        Function.IsProbability || Function.IsCumulative ? new DirectFamily(this) : new IntegratedFamily(this);

    public override string ToString() =>
        $"{Name}({string.Join(", ", Parameters.Select(Declare))}) {Function} = {Formula}";

    private static string Declare(Parameter parameter) =>
        parameter.Name
        + parameter switch
        {
            { High: < double.PositiveInfinity } => $" in {Exact(parameter.Low)}..{Exact(parameter.High)}",
            { Low: > double.NegativeInfinity } => $" > {Exact(parameter.Low)}",
            _ => "",
        };
}

/// <summary>
/// A family given by a formula. The formula is recorded once, and replayed on whichever number is asked for.
/// </summary>
internal abstract class DefinedFamily(Definition definition)
    : Family(
        definition.Name,
        $"{definition.Function} = {definition.Formula}",
        [
            .. definition.Parameters,
            .. Definition.AddsConstant(definition.Function) ? [new("k", Unit.Unknown)] : (Parameter[])[],
        ]
    )
{
    /// <summary>The log times at which a formula is examined: every unit from 1e-280 to 1e280.</summary>
    private protected static readonly double[] Survey = [.. Enumerable.Range(-645, 1291).Select(u => (double)u)];

    private Recording? _recording;

    public Definition Definition => definition;

    internal override FamilyCard Card => new("");
    internal override bool IsClosedUnderScaling => false;
    internal override bool HasHiddenLimits => true;
    internal override bool MayBeRedundant => true;

    public override bool Equals(object? obj) => obj is DefinedFamily other && definition == other.Definition;

    public override int GetHashCode() => definition.GetHashCode();

    internal sealed override Profile<T> At<T>(T t, ReadOnlySpan<T> p)
    {
        (Tape tape, bool isReversed) = _recording ??= RecordProfile();
        Span<T> pair = [0, 0];
        tape.Run(p, t, pair);
        return isReversed ? Profile.Reversed(pair[0], pair[1]) : Profile.Forward(pair[0], pair[1]);
    }

    internal override double[] Start(double shape) => Array.ConvertAll(Parameters, parameter => parameter.Middling);

    internal sealed override string? Objection(ReadOnlySpan<double> p) =>
        Fault([.. p]) is { } fault
            ? $"{Name}({string.Join(", ", p.ToArray().Select(Exact))}) "
                + $"is not a distribution: its {definition.Function} {fault}"
            : null;

    /// <summary>What is wrong with the formula at these values, as the rest of a sentence about it.</summary>
    private protected abstract string? Fault(double[] values);

    /// <summary>The law, as terms in the parameters and then x.</summary>
    private protected abstract Profile<Term> Record(Term[] inputs);

    private protected static string Place(double logTime) => "x = " + Rounded(Exp(logTime), 4);

    private Recording RecordProfile()
    {
        Profile<Term> at = Record(Term.Inputs(Parameters.Length + 1));
        Profile<Term> given = at.IsReversed ? at.Mirror() : at;
        return new(new([given.LogCumulativeHazard, given.LogIntensity]), at.IsReversed);
    }

    /// <summary>
    /// log H and the log of its slope, or the same for R. The rest of a profile follows from either pair.
    /// </summary>
    private sealed record Recording(Tape Tape, bool IsReversed);
}
