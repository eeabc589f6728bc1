using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Ageing.Numerics.Differentiation;

/// <summary>One step of a tape. Operands are the positions of earlier steps.</summary>
internal sealed record Instruction(Operation Operation, int[] Operands, double Number, Routine? Routine)
{
    /// <summary>The first and last operands, which are all that most operations have.</summary>
    public int First { get; } = Operands.FirstOrDefault();
    public int Last { get; } = Operands.LastOrDefault();

    public bool Equals(Instruction? other) =>
        other is not null
        && Operation == other.Operation
        && Number.Equals(other.Number)
        && Equals(Routine, other.Routine)
        && Operands.AsSpan().SequenceEqual(other.Operands);

    public override int GetHashCode() => ((First * 8191 + Last) * 31 + (int)Operation) ^ Number.GetHashCode();
}

/// <summary>
/// A graph of terms as straight-line code: each distinct step once, and only those that the outputs need.
/// It is data, interpreted here; nothing is compiled.
/// </summary>
internal sealed class Tape
{
    /// <summary>The rows that are worth a thread.</summary>
    public const int Stretch = 1 << 15;

    private readonly ConcurrentBag<TapeRunner> _idle = [];
    private Routing? _routing;

    public Tape(IReadOnlyList<Term> outputs)
    {
        var steps = new List<Instruction>();
        var positions = new Dictionary<Term, int>();
        var distinct = new Dictionary<Instruction, int>();

        // An explicit stack, because a formula may be a chain of ten thousand terms.
        var pending = new Stack<Term>(outputs);
        while (pending.TryPeek(out Term? term))
        {
            if (Array.Find(term.Operands, operand => !positions.ContainsKey(operand)) is { } needed)
            {
                pending.Push(needed);
                continue;
            }
            int[] operands = Array.ConvertAll(term.Operands, operand => positions[operand]);
            if (term.Operation is Operation.Add or Operation.Multiply && operands[0] > operands[1])
                operands = [operands[1], operands[0]];

            var step = new Instruction(term.Operation, operands, term.Number, term.Routine);
            if (distinct.TryAdd(step, steps.Count))
                steps.Add(step);
            positions[pending.Pop()] = distinct[step];
        }
        Steps = [.. steps];
        Outputs = [.. outputs.Select(output => positions[output])];
    }

    public Instruction[] Steps { get; }
    public int[] Outputs { get; }

    /// <summary>
    /// Records a function with its gradient and the lower triangle of its Hessian, row by row, in the inputs that are
    /// its <paramref name="variables"/>. Each pass on dual numbers gives one second derivative.
    /// </summary>
    public static Tape WithDerivatives(Func<Dual<Dual<Term>>[], Dual<Dual<Term>>> function, int inputs, int[] variables)
    {
        Term[] terms = Term.Inputs(inputs);
        int order = variables.Length;
        var outputs = new Term[1 + order + order * (order + 1) / 2];
        if (order == 0)
            outputs[0] = Along(-1, -1).Primal.Primal;
        int next = 1 + order;
        for (int i = 0; i < order; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                Dual<Dual<Term>> result = Along(variables[i], variables[j]);
                (outputs[0], outputs[1 + i]) = (result.Primal.Primal, result.Primal.Slope);
                outputs[next++] = result.Slope.Slope;
            }
        }
        return new Tape(outputs);

        Dual<Dual<Term>> Along(int first, int second)
        {
            var seeded = new Dual<Dual<Term>>[inputs];
            for (int k = 0; k < inputs; k++)
                seeded[k] = new(new(terms[k], k == first ? 1 : 0), k == second ? 1 : 0);
            return function(seeded);
        }
    }

    /// <summary>Runs on any number type. The inputs are the parameters followed by one variable.</summary>
    public void Run<T>(ReadOnlySpan<T> parameters, T variable, Span<T> outputs)
        where T : IReal<T>
    {
        // A routine may run a tape of its own, so the spare is taken for as long as it is in use.
        T[] values = Spare<T>.Values is { } spare && spare.Length >= Steps.Length ? spare : new T[Steps.Length];
        Spare<T>.Values = null;
        for (int i = 0; i < Steps.Length; i++)
        {
            Instruction step = Steps[i];
            values[i] =
                step.Operation != Operation.Input ? Compute<T>(step, values)
                : step.Number < parameters.Length ? parameters[(int)step.Number]
                : variable;
        }
        for (int i = 0; i < outputs.Length; i++)
            outputs[i] = values[Outputs[i]];
        Spare<T>.Values = values;
    }

    /// <summary>The tape laid out for vector lanes.</summary>
    public Routing Routed(int parameterCount) =>
        _routing is { } known && known.ParameterCount == parameterCount ? known : _routing = new(this, parameterCount);

    /// <summary>
    /// Adds the sum of each output over many rows to its total. Fixed stretches are summed side by side and then added
    /// in order, so the threads change no digit.
    /// </summary>
    public void Accumulate(double[] parameters, double[][] columns, int rows, Span<double> totals, Effort effort)
    {
        (int width, int[] stretches) = (totals.Length, [.. Enumerable.Range(0, (rows - 1) / Stretch + 1)]);
        foreach (double[] sums in effort.Map(stretches, Sum))
        {
            for (int k = 0; k < width; k++)
                totals[k] += sums[k];
        }

        double[] Sum(int place)
        {
            TapeRunner runner = Borrow(parameters.Length);
            var sums = new double[width];
            runner.Accumulate(parameters, columns, place * Stretch, Math.Min((place + 1) * Stretch, rows), sums);
            _idle.Add(runner);
            return sums;
        }
    }

    /// <summary>The outputs at each value of the one variable, one output after another.</summary>
    public double[] Map(ReadOnlySpan<double> parameters, double[] points)
    {
        TapeRunner runner = Borrow(parameters.Length);
        var results = new double[Outputs.Length * points.Length];
        runner.Map(parameters, [points], points.Length, results);
        _idle.Add(runner);
        return results;
    }

    /// <summary>The value of a step that is not an input, from those of the steps before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Compute<T>(Instruction step, T[] values)
        where T : IReal<T>
    {
        int[] at = step.Operands;
        return step.Operation switch
        {
            Operation.Constant => step.Number,
            Operation.IfLess => T.IfLess(values[at[0]], values[at[1]], values[at[2]], values[at[3]]),
            Operation.Call => Call(step, values),
            _ => Apply(step.Operation, values[step.First], values[step.Last]),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Apply<T>(Operation operation, T a, T b)
        where T : IReal<T> =>
        operation switch
        {
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide => a / b,
            Operation.Negate => -a,
            Operation.Exp => T.Exp(a),
            Operation.Log => T.Log(a),
            Operation.Expm1 => T.Expm1(a),
            Operation.Log1p => T.Log1p(a),
            Operation.Sqrt => T.Sqrt(a),
            _ => T.LogRatio(a, b),
        };

    private TapeRunner Borrow(int parameterCount) =>
        _idle.TryTake(out TapeRunner? idle) && idle.ParameterCount == parameterCount ? idle : new(this, parameterCount);

    private static T Call<T>(Instruction step, T[] values)
        where T : IReal<T> =>
        step.Operands switch
        {
            [var only] => T.Call(step.Routine!, values[only]),
            var all => T.Call(step.Routine!, Array.ConvertAll(all, at => values[at])),
        };

    private static class Spare<T>
    {
        [ThreadStatic]
        public static T[]? Values;
    }
}
