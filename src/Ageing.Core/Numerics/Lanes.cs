using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ageing.Numerics;

/// <summary>
/// Eight doubles at a time. Where the processor has no 512-bit registers the runtime splits each operation into
/// narrower ones, so every machine adds in the same order.
/// </summary>
internal readonly struct Lanes(Vector512<double> vector) : IReal<Lanes>
{
    public const int Count = 8;

    private readonly Vector512<double> _vector = vector;

    public bool IsZero => _vector == Vector512<double>.Zero;

    /// <summary>0, 1, …, 7.</summary>
    public static Lanes Indices => new(Vector512<double>.Indices);

    public double this[int lane] => _vector[lane];

    public static implicit operator Lanes(double value) => new(Vector512.Create(value));
    public static Lanes operator +(Lanes a, Lanes b) => new(a._vector + b._vector);
    public static Lanes operator -(Lanes a, Lanes b) => new(a._vector - b._vector);
    public static Lanes operator *(Lanes a, Lanes b) => new(a._vector * b._vector);
    public static Lanes operator /(Lanes a, Lanes b) => new(a._vector / b._vector);
    public static Lanes operator -(Lanes a) => new(-a._vector);

    /// <summary>The first eight values; if there are fewer, the remaining lanes hold the padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Load(ReadOnlySpan<double> values, double padding = 0) =>
        values.Length >= Count ? new(Vector512.Create(values)) : LoadPart(values, padding);

    /// <summary>Writes as many lanes as fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Span<double> values)
    {
        if (values.Length >= Count)
            _vector.CopyTo(values);
        else
            StorePart(values);
    }

    public double Sum() => Vector512.Sum(_vector);

    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) =>
        new(Vector512.MultiplyAddEstimate(a._vector, b._vector, c._vector));

    public static Lanes Abs(Lanes x) => new(Vector512.Abs(x._vector));
    public static Lanes Sqrt(Lanes x) => new(Vector512.Sqrt(x._vector));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Exp(Lanes x) => new(Vector512.Exp(x._vector));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Log(Lanes x) => new(Vector512.Log(x._vector));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Expm1(Lanes x) =>
        All(Abs(x), below: 0.5) ? Expm1NearZero(x) : IfLess(Abs(x), 0.5, Expm1NearZero(x), Exp(x) - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Log1p(Lanes x)
    {
        Lanes sum = 1 + x;
        Lanes correction = (x - (sum - 1)) / sum;
        return Log(sum) + IfLess(Abs(correction), 1, correction, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogRatio(Lanes a, Lanes b)
    {
        Lanes direct = Log(a / b);
        return All(Abs(direct), below: 690) ? direct : IfLess(Abs(direct), 690, direct, Log(a) - Log(b));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes IfLess(Lanes a, Lanes b, Lanes then, Lanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._vector, b._vector), then._vector, otherwise._vector));

    public static Lanes Call(Routine routine, params ReadOnlySpan<Lanes> arguments)
    {
        Span<double> results = stackalloc double[Count];
        Span<double> values = stackalloc double[arguments.Length];
        for (int lane = 0; lane < Count; lane++)
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = arguments[i][lane];
            results[lane] = routine.Evaluate(values);
        }
        return Load(results);
    }

    private static bool All(Lanes x, double below) => Vector512.LessThanAll(x._vector, Vector512.Create(below));

    private static Lanes LoadPart(ReadOnlySpan<double> values, double padding)
    {
        Lanes lanes = padding;
        for (int i = 0; i < values.Length; i++)
            lanes = IfLess(Indices, i, lanes, values[i]);
        return IfLess(Indices, values.Length, lanes, padding);
    }

    private void StorePart(Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = _vector[i];
    }
}
