namespace Ageing.Laws.Formulas;

/// <summary>
/// A formula as an immutable tree. Sums and products are flat lists, so a long chain is not a deep tree.
/// It prints as text that parses to the same tree.
/// </summary>
internal abstract record Expression
{
    /// <summary>How tightly the printed form binds.</summary>
    protected virtual int Precedence => 4;

    /// <summary>The expressions directly within it.</summary>
    public virtual IEnumerable<Expression> Parts => [];

    /// <summary>Its terms, with those of the families that it reads.</summary>
    public virtual long Size => Math.Max(Parts.Sum(part => part.Size), 1);

    /// <summary>It, and everything within it.</summary>
    public IEnumerable<Expression> Descendants() => Parts.SelectMany(part => part.Descendants()).Prepend(this);

    public sealed override string ToString() => Print();

    protected abstract string Print();

    protected static string Print(Expression operand, int precedence) =>
        operand.Precedence >= precedence ? operand.Print() : $"({operand.Print()})";

    protected string PrintChain(ValueList<Operand> operands, string plain, string inverted) =>
        string.Concat(
            operands.Select(
                (operand, i) =>
                    (i == 0 ? "" : operand.Inverted ? inverted : plain) + Print(operand.Value, Precedence + 1)
            )
        );
}

/// <summary>A term that is added or, when inverted, subtracted; a factor that multiplies or divides.</summary>
internal sealed record Operand(bool Inverted, Expression Value);

internal sealed record NumberExpression(double Value) : Expression
{
    protected override string Print() => Exact(Value);
}

/// <summary>A parameter, a ranging variable or x, with its place among the values given at evaluation.</summary>
internal sealed record VariableExpression(string Name, int Index) : Expression
{
    protected override string Print() => Name;
}

internal sealed record SumExpression(ValueList<Operand> Terms) : Expression
{
    public override IEnumerable<Expression> Parts => Terms.Select(term => term.Value);

    protected override int Precedence => 0;

    protected override string Print() => PrintChain(Terms, " + ", " - ");
}

internal sealed record ProductExpression(ValueList<Operand> Factors) : Expression
{
    public override IEnumerable<Expression> Parts => Factors.Select(factor => factor.Value);

    protected override int Precedence => 1;

    protected override string Print() => PrintChain(Factors, " * ", " / ");
}

internal sealed record NegationExpression(Expression Operand) : Expression
{
    public override IEnumerable<Expression> Parts => [Operand];

    protected override int Precedence => 2;

    protected override string Print() => "-" + Print(Operand, 2);
}

internal sealed record PowerExpression(Expression Base, Expression Exponent) : Expression
{
    /// <summary>The exponent, if it is a small whole number written out: then the base may be negative.</summary>
    public int? WholeExponent =>
        Exponent switch
        {
            NumberExpression { Value: <= 64 and var n } when double.IsInteger(n) => (int)n,
            NegationExpression(NumberExpression { Value: <= 64 and var n }) when double.IsInteger(n) => -(int)n,
            _ => null,
        };

    public override IEnumerable<Expression> Parts => [Base, Exponent];

    protected override int Precedence => 3;

    protected override string Print() => $"{Print(Base, 4)}^{Print(Exponent, 2)}";
}

internal sealed record CallExpression(MathFunction Function, ValueList<Expression> Arguments) : Expression
{
    public override IEnumerable<Expression> Parts => Arguments;

    protected override string Print() => $"{MathFunctions.Name(Function)}({string.Join(", ", Arguments)})";
}

/// <summary>A choice of two pieces: the first where the left is less than the right, or also equal to it.</summary>
internal sealed record IfExpression(Expression Left, bool OrEqual, Expression Right, Expression Then, Expression Else)
    : Expression
{
    public override IEnumerable<Expression> Parts => [Left, Right, Then, Else];

    /// <summary>The one of two values that the comparison picks.</summary>
    public T Pick<T>(T left, T right, T then, T otherwise)
        where T : IReal<T> => OrEqual ? T.IfLess(right, left, otherwise, then) : T.IfLess(left, right, then, otherwise);

    protected override string Print() => $"if({Left} {(OrEqual ? "<=" : "<")} {Right}, {Then}, {Else})";
}
