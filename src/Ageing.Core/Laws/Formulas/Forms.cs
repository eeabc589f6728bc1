namespace Ageing.Laws.Formulas;

/// <summary>Sees sums and products for what they are, however they were bracketed.</summary>
internal static class Forms
{
    public static Operand One { get; } = new(false, new NumberExpression(1));

    /// <summary>E, if the expression is 1 − E.</summary>
    public static Expression? Complemented(Expression expression) =>
        Terms(expression) switch
        {
            [var first, { Inverted: true } other] when first == One => other.Value,
            [{ Inverted: true } other, var last] when last == One => other.Value,
            _ => null,
        };

    public static Expression Complement(Expression expression) =>
        Complemented(expression) ?? new SumExpression([One, new(true, expression)]);

    /// <summary>The expression as a choice between pieces, if it is one.</summary>
    public static IfExpression? Choice(Expression expression) =>
        expression switch
        {
            IfExpression choice => choice,
            CallExpression(MathFunction.Min, [var a, var b]) => new(a, OrEqual: false, b, a, b),
            CallExpression(MathFunction.Max, [var a, var b]) => new(a, OrEqual: false, b, b, a),
            _ => null,
        };

    /// <summary>E, if a sum comes to just that, as 1 − (1 − E) does.</summary>
    public static Expression? Sole(Expression sum) => Terms(sum) is [{ Inverted: false } only] ? only.Value : null;

    /// <summary>The factors of a product, in which a over a + b, or the other way up, has become 1 + b/a.</summary>
    public static List<Operand> Reduced(Expression product)
    {
        List<Operand> factors = [.. Factors(product)];
        for (int i = 0; i < factors.Count && factors.Count <= 20; i++)
        {
            for (int j = 0; j < factors.Count; j++)
            {
                (Operand whole, Operand part) = (factors[i], factors[j]);
                if (whole.Inverted == part.Inverted || Excess(whole.Value, part.Value) is not { } excess)
                    continue;
                var ratio = new ProductExpression([new(false, Join(excess)), new(true, part.Value)]);
                factors[i] = whole with { Value = new SumExpression([One, new(false, ratio)]) };
                factors[j] = One;
                break;
            }
        }
        return factors;
    }

    public static bool CanOverflow(Expression expression) =>
        Factors(expression)
            .Any(factor => factor.Value is PowerExpression or MemberExpression or CallExpression(MathFunction.Exp, _));

    /// <summary>Reads a sum as sign·(1 + the remaining terms).</summary>
    public static (List<Operand>? Others, double Sign) AroundOne(Expression sum)
    {
        List<Operand> terms = Terms(sum);
        int at = terms.FindIndex(term => term.Value == One.Value);
        if (at < 0 || terms.Count < 2)
            return (null, 0);
        bool negative = terms[at].Inverted;
        terms.RemoveAt(at);
        return (terms.ConvertAll(term => term with { Inverted = term.Inverted != negative }), negative ? -1 : 1);
    }

    // The terms of a sum that are left when those of a part of it are removed.
    private static List<Operand>? Excess(Expression whole, Expression part)
    {
        List<Operand> terms = Terms(whole),
            removed = Terms(part);
        bool worthwhile = part != One.Value && terms.Count > removed.Count && terms.Count <= 20;
        return worthwhile && removed.TrueForAll(terms.Remove) ? terms : null;
    }

    public static Expression Join(List<Operand> terms) =>
        terms is [{ Inverted: false } only] ? only.Value : new SumExpression(new(terms));

    /// <summary>The terms of a sum with its brackets opened, less any 1 that another cancels.</summary>
    public static List<Operand> Terms(Expression expression)
    {
        List<Operand> terms = Flattened(expression, inverted: false);
        Operand minusOne = One with { Inverted = true };
        while (terms.Count > 2 && terms.Contains(One) && terms.Remove(minusOne))
            terms.Remove(One);
        return terms;
    }

    private static List<Operand> Flattened(Expression expression, bool inverted) =>
        expression switch
        {
            SumExpression sum => [.. sum.Terms.SelectMany(term => Flattened(term.Value, term.Inverted != inverted))],
            NegationExpression negation => Flattened(negation.Operand, !inverted),
            _ => [new(inverted, expression)],
        };

    private static IEnumerable<Operand> Factors(Expression expression, bool inverted = false) =>
        expression is ProductExpression product
            ? product.Factors.SelectMany(factor => Factors(factor.Value, factor.Inverted != inverted))
            : [new(inverted, expression)];
}
