using Ageing.Numerics.Differentiation;

namespace Ageing.Laws.Formulas;

/// <summary>The ends of a formula's support, as they were written. Null stands for 0 and for infinity.</summary>
internal sealed record Extent(Expression? Start, Expression? End)
{
    public bool IsWhole => Start is null && End is null;

    /// <summary>Whether an end depends on a parameter.</summary>
    public bool Moves =>
        new[] { Start, End }.SelectMany(end => end?.Descendants() ?? []).OfType<VariableExpression>().Any();

    public override string ToString() =>
        (Start, End) switch
        {
            (null, null) => "",
            (_, null) => $"for x > {Start}",
            (null, _) => $"for x < {End}",
            _ => $"for {Start} < x < {End}",
        };

    public Stretch<Term> Record(Rewriter rewriter) =>
        new(Start is null ? 0 : rewriter.Value(Start), End is null ? 0 : rewriter.Value(End), End is not null);
}

/// <summary>Spreads a support over the whole line: by the log of the distance from its start, or by a logit.</summary>
internal readonly record struct Stretch<T>(T Start, T End, bool IsBounded)
    where T : IReal<T>
{
    public T Position(T time) => IsBounded ? Log(time - Start) - Log(End - time) : Log(time - Start);

    /// <summary>The time, measured from the nearer end.</summary>
    public T Time(T position)
    {
        if (!IsBounded)
            return Start + Exp(position);
        T gap = (End - Start) * Exp(-Softplus(Abs(position)));
        return T.IfLess(position, 0, Start + gap, End - gap);
    }

    /// <summary>The log of the rate at which the time moves with the position.</summary>
    public T LogPace(T position) =>
        IsBounded ? Log(End - Start) - Softplus(position) - Softplus(-position) : position;
}
