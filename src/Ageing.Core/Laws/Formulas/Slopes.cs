using Ageing.Numerics.Differentiation;

namespace Ageing.Laws.Formulas;

/// <summary>
/// Records the log of the size of a formula's slope against log x. Where x enters by one path, the chain rule makes
/// that a sum of logs: the density as a paper prints it, which cannot underflow and needs no incomplete function.
/// </summary>
/// <param name="rewriter">Records the formula's parts.</param>
/// <param name="inputs">A term for each parameter, then one for x.</param>
internal sealed class Slopes(Rewriter rewriter, Term[] inputs)
{
    private readonly Dictionary<Expression, bool> _moves = new(ReferenceEqualityComparer.Instance);

    /// <summary>The derivative of a term in the last input, times a factor.</summary>
    public static Term Of(Term value, Term[] inputs, Term factor)
    {
        var result = new Dual<Term>[1];
        Dual<Term>[] parameters = Array.ConvertAll(inputs[..^1], Dual<Term>.Constant);
        new Tape([value]).Run<Dual<Term>>(parameters, new(inputs[^1], factor), result);
        return result[0].Slope;
    }

    public Term InLogTime(Term value) => Of(value, inputs, inputs[^1]);

    /// <summary>Whether x stands in it just once.</summary>
    public bool HasOnePath(Expression expression) =>
        expression.Parts.Where(Moves).ToArray() is var moving
        && (moving is [] || (moving is [var only] && HasOnePath(only)));

    public Term LogSize(Expression expression)
    {
        if (expression is VariableExpression && Moves(expression))
            return Log(inputs[^1]);
        if (Forms.Choice(expression) is { } choice)
            return rewriter.Choose(choice, LogSize);
        return expression.Parts.Where(Moves).ToArray() switch
        {
            [] => double.NegativeInfinity,
            [var only] when Link(expression, only) is { } link => link + LogSize(only),
            _ when expression is SumExpression => Log(Abs(InLogTime(rewriter.Value(expression)))),
            _ => rewriter.LogSize(expression) + Log(Abs(InLogTime(rewriter.LogSize(expression)))),
        };
    }

    // The log of the size of the derivative of a whole in one part.
    private Term? Link(Expression whole, Expression part) =>
        whole switch
        {
            SumExpression or NegationExpression => 0,
            ProductExpression product => product.Factors.Aggregate<Operand, Term>(0, (sum, factor) =>
                sum + Power(factor, ReferenceEquals(factor.Value, part)) * rewriter.LogSize(factor.Value)
            ),
            PowerExpression(var root, var exponent) when ReferenceEquals(root, part) => rewriter.LogSize(exponent)
                + (rewriter.Value(exponent) - 1) * rewriter.LogSize(root),
            PowerExpression(var root, _) => rewriter.LogSize(whole) + rewriter.LogLog(root),
            CallExpression call when ReferenceEquals(call.Arguments[^1], part) => Link(call, part),
            MemberExpression member when member.Arguments is [var time] && ReferenceEquals(time, part) => Link(
                member,
                time
            ),
            _ => null,
        };

    private static double Power(Operand factor, bool moves) => (factor.Inverted ? -1 : 1) - (moves ? 1 : 0);

    private Term? Link(CallExpression call, Expression u) =>
        call.Function switch
        {
            MathFunction.Exp or MathFunction.Expm1 => rewriter.Value(u),
            MathFunction.Log => -rewriter.LogSize(u),
            MathFunction.Log1p => -rewriter.Value(call),
            MathFunction.Sqrt => -LogTwo - rewriter.LogSize(call),
            MathFunction.Erf or MathFunction.Erfc => Log(2 / Sqrt(Math.PI)) - Square(rewriter.Value(u)),
            MathFunction.Phi => rewriter.Probability(call)!.Value.LogDensity,
            MathFunction.GammaP => rewriter.Probability(call)!.Value.LogDensity - rewriter.LogSize(u),
            MathFunction.BetaI => rewriter.Probability(call)!.Value.LogDensity
                - rewriter.LogSize(u)
                - rewriter.LogSize(Forms.Complement(u)),
            _ when call.Arguments.Count > 1 => null,
            _ => Log(Abs(Arithmetic.Apply<Dual<Term>>(call.Function, [new(rewriter.Value(u), 1)]).Slope)),
        };

    private Term? Link(MemberExpression member, Expression time) =>
        rewriter.Probability(member) is { } at ? at.LogDensity - rewriter.LogSize(time) : null;

    private bool Moves(Expression expression)
    {
        if (_moves.TryGetValue(expression, out bool known))
            return known;
        bool isTime = expression is VariableExpression variable && variable.Index == inputs.Length - 1;
        return _moves[expression] = isTime || expression.Parts.Any(Moves);
    }
}
