namespace Ageing.Numerics.Differentiation;

internal enum Operation
{
    Constant,
    Input,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Exp,
    Log,
    Expm1,
    Log1p,
    Sqrt,
    LogRatio,
    IfLess,
    Call,
}

/// <summary>
/// A number that records what is done to it. Running a formula on terms gives its graph, and running it on
/// duals of terms gives the graph of its derivatives, less everything that is multiplied by zero.
/// </summary>
internal sealed class Term : IReal<Term>
{
    private Term(Operation operation, Term[] operands, double number = 0, Routine? routine = null) =>
        (Operation, Operands, Number, Routine) = (operation, operands, number, routine);

    public Operation Operation { get; }
    public Term[] Operands { get; }

    /// <summary>A constant's value, or an input's index.</summary>
    public double Number { get; }
    public Routine? Routine { get; }

    public bool IsZero => Is(0);
    public bool IsConstant => Operation == Operation.Constant;

    // A sign is carried outward through each operation, where most of them cancel.
    private bool IsNegated => Operation == Operation.Negate;

    public static Term[] Inputs(int count)
    {
        var inputs = new Term[count];
        for (int i = 0; i < count; i++)
            inputs[i] = new(Operation.Input, [], i);
        return inputs;
    }

    public static implicit operator Term(double value) => new(Operation.Constant, [], value);

    public static Term operator +(Term a, Term b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        if (b.Operation == Operation.Subtract && b.Operands[1] == a)
            return b.Operands[0];
        if (a.IsNegated && !b.IsNegated)
            return b - a.Operands[0];
        return b.IsNegated ? a - b.Operands[0] : Apply(Operation.Add, a, b);
    }

    public static Term operator -(Term a, Term b)
    {
        if (a.IsZero || b.IsZero)
            return b.IsZero ? a : -b;
        if (a.IsNegated && !b.IsNegated)
            return -(a.Operands[0] + b);
        return b.IsNegated ? a + b.Operands[0] : Apply(Operation.Subtract, a, b);
    }

    public static Term operator *(Term a, Term b)
    {
        if (a.IsZero || b.Is(1))
            return a;
        if (b.IsZero || a.Is(1))
            return b;
        if (a.Is(-1) || b.Is(-1))
            return a.Is(-1) ? -b : -a;
        if (a.IsNegated || b.IsNegated)
            return a.IsNegated ? -(a.Operands[0] * b) : -(a * b.Operands[0]);
        return Apply(Operation.Multiply, a, b);
    }

    public static Term operator /(Term a, Term b)
    {
        if ((a.IsZero && !b.IsZero) || b.Is(1))
            return a;
        if (a.IsNegated || b.IsNegated)
            return a.IsNegated ? -(a.Operands[0] / b) : -(a / b.Operands[0]);
        return a == b && !a.IsConstant ? 1 : Apply(Operation.Divide, a, b);
    }

    public static Term operator -(Term a) =>
        a.IsNegated ? a.Operands[0] : Apply(Operation.Negate, a);

    public static Term Exp(Term x) => x.Operation == Operation.Log ? x.Operands[0] : Apply(Operation.Exp, x);

    public static Term Log(Term x) => x.Operation == Operation.Exp ? x.Operands[0] : Apply(Operation.Log, x);

    public static Term Expm1(Term x) => Apply(Operation.Expm1, x);

    public static Term Log1p(Term x) => Apply(Operation.Log1p, x);

    public static Term Sqrt(Term x) => Apply(Operation.Sqrt, x);

    public static Term LogRatio(Term a, Term b) => Apply(Operation.LogRatio, a, b);

    public static Term IfLess(Term a, Term b, Term then, Term otherwise)
    {
        if (a.IsConstant && b.IsConstant)
            return a.Number < b.Number ? then : otherwise;
        if (then.IsNegated && otherwise.IsNegated)
            return -IfLess(a, b, then.Operands[0], otherwise.Operands[0]);
        bool alike = then == otherwise || (then.IsConstant && otherwise.Is(then.Number));
        return alike ? then : new(Operation.IfLess, [a, b, then, otherwise]);
    }

    public static Term Call(Routine routine, params ReadOnlySpan<Term> arguments) =>
        new(Operation.Call, [.. arguments], routine: routine);

    private bool Is(double value) => IsConstant && Number == value;

    private static Term Apply(Operation operation, params Term[] operands) =>
        operands[0].IsConstant && operands[^1].IsConstant
            ? Tape.Apply<Real>(operation, operands[0].Number, operands[^1].Number).Value
            : new Term(operation, operands);
}
