using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ageing.Numerics.Differentiation;

/// <summary>
/// Runs a tape over columns of data on vector lanes. The first inputs are parameters, and steps that depend on
/// them alone run once for each call. It holds its registers, so it serves one thread and allocates nothing.
/// </summary>
internal sealed class TapeRunner
{
    private const int BlockRows = Routing.Block * Lanes.Count;

    private readonly Routing _routing;
    private readonly Output[] _outputs;
    private readonly Real[] _scalars;
    private readonly Lanes[] _arguments;
    private readonly Lanes[] _sums;

    // Whether any row of the block takes each arm, once that has been asked.
    private readonly bool?[] _isTaken;
    private readonly double[] _storage;
    private readonly int _alignment;

    public TapeRunner(Tape tape, int parameterCount)
    {
        _routing = tape.Routed(parameterCount);
        _outputs = _routing.Outputs;
        (_scalars, _sums) = (new Real[tape.Steps.Length], new Lanes[_outputs.Length]);
        _isTaken = new bool?[_routing.Arms.Length];
        _arguments = new Lanes[tape.Steps.Max(step => step.Operands.Length)];

        // A vector that straddles two cache lines takes twice as long to load.
        _storage = GC.AllocateArray<double>((_routing.Size + 1) * Lanes.Count, pinned: true);
        _alignment = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0) & 63) / sizeof(double);
        Unsafe.AddByteOffset(ref Registers, _routing.One.Offset) = 1;
    }

    public Tape Tape => _routing.Tape;
    public int ParameterCount => _routing.ParameterCount;

    private ref Lanes Registers => ref Unsafe.As<double, Lanes>(ref _storage[_alignment]);

    /// <summary>Adds the sum of each output, over the rows from a first up to an end, to its total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double[]> columns,
        int first,
        int end,
        Span<double> totals
    )
    {
        Bind(parameters);
        for (int start = first; start < end; start += BlockRows)
        {
            int count = Math.Min(BlockRows, end - start);
            int last = RunBlock(columns, start, count) - 1;
            for (int k = 0; k < totals.Length; k++)
            {
                Cursor a = new(ref Registers, _outputs[k].A);
                Cursor b = new(ref Registers, _outputs[k].B);
                Lanes sum = start == first ? 0 : _sums[k];
                for (int i = 0; i < last; i++)
                    sum += a.Next() * b.Next();
                _sums[k] = sum + Lanes.IfLess(Lanes.Indices, count - last * Lanes.Count, a.Next() * b.Next(), 0);
            }
        }
        for (int k = 0; k < totals.Length && first < end; k++)
            totals[k] += _outputs[k].Scale * _sums[k].Sum();
    }

    /// <summary>Writes the outputs for every row, one output after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Map(ReadOnlySpan<double> parameters, ReadOnlySpan<double[]> columns, int rows, Span<double> results)
    {
        Bind(parameters);
        for (int start = 0; start < rows; start += BlockRows)
        {
            int vectors = RunBlock(columns, start, Math.Min(BlockRows, rows - start));
            for (int k = 0; k < _outputs.Length; k++)
            {
                Cursor a = new(ref Registers, _outputs[k].A);
                Cursor b = new(ref Registers, _outputs[k].B);
                Lanes scale = _outputs[k].Scale;
                Span<double> target = results.Slice(k * rows, rows)[start..];
                for (int i = 0; i < vectors; i++)
                    (scale * (a.Next() * b.Next())).Store(target[(i * Lanes.Count)..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bind(ReadOnlySpan<double> parameters)
    {
        Instruction[] steps = Tape.Steps;
        foreach (int i in _routing.Once)
        {
            Instruction step = steps[i];
            _scalars[i] =
                step.Operation == Operation.Input ? parameters[(int)step.Number] : Tape.Compute(step, _scalars);
        }
        int[] shared = _routing.Shared;
        Span<Lanes> copies = MemoryMarshal.CreateSpan(ref Registers, shared.Length * Routing.Group);
        for (int k = 0; k < copies.Length; k++)
            copies[k] = _scalars[shared[k / Routing.Group]].Value;
    }

    // The cheap operations have their loops here. The others are kept out, so that these keep their registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RunBlock(ReadOnlySpan<double[]> columns, int start, int count)
    {
        int vectors = (count + Lanes.Count - 1) / Lanes.Count;
        ref Lanes registers = ref Registers;
        _isTaken.AsSpan().Clear();
        foreach (ref readonly VectorStep step in _routing.PerRow.AsSpan())
        {
            if (step.Arm >= 0 && !(_isTaken[step.Arm] ??= IsTaken(_routing.Arms[step.Arm], vectors)))
                continue;
            switch (step.Work)
            {
                case Work.Add:
                    RunCheap(Work.Add, ref registers, step, vectors);
                    break;
                case Work.Subtract:
                    RunCheap(Work.Subtract, ref registers, step, vectors);
                    break;
                case Work.Multiply:
                    RunCheap(Work.Multiply, ref registers, step, vectors);
                    break;
                case Work.MultiplyAdd:
                    RunCheap(Work.MultiplyAdd, ref registers, step, vectors);
                    break;
                case Work.MultiplySubtract:
                    RunCheap(Work.MultiplySubtract, ref registers, step, vectors);
                    break;
                case Work.SubtractProduct:
                    RunCheap(Work.SubtractProduct, ref registers, step, vectors);
                    break;
                case Work.Divide:
                    Cursor a = new(ref registers, step.A);
                    Cursor b = new(ref registers, step.B);
                    foreach (ref Lanes result in Results(ref registers, step, vectors))
                        result = a.Next() / b.Next();
                    break;
                case Work.Other when step.Source.Operation == Operation.Input:
                    double[] column = columns[(int)step.Source.Number - _routing.ParameterCount];
                    Load(column.AsSpan(start, count), Results(ref registers, step, vectors));
                    break;
                default:
                    RunOther(step, Results(ref registers, step, vectors));
                    break;
            }
        }
        return vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool IsTaken(Arm arm, int vectors)
    {
        Cursor a = new(ref Registers, _routing.SlotOf(arm.First));
        Cursor b = new(ref Registers, _routing.SlotOf(arm.Second));
        int untaken = arm.IsLess ? 0 : Lanes.Every;
        for (int i = 0; i < vectors; i++)
        {
            if (Lanes.WhichLess(a.Next(), b.Next()) != untaken)
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Lanes> Results(ref Lanes registers, in VectorStep step, int vectors) =>
        MemoryMarshal.CreateSpan(ref Unsafe.AddByteOffset(ref registers, step.Result), vectors);

    // The work is a constant wherever this is inlined. A last group may run past the rows, but not past its register.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RunCheap(Work work, ref Lanes registers, in VectorStep step, int vectors)
    {
        ref Lanes result = ref Unsafe.AddByteOffset(ref registers, step.Result);
        Cursor a = new(ref registers, step.A);
        Cursor b = new(ref registers, step.B);
        Cursor c = new(ref registers, step.C);
        do
        {
            result = Cheap(work, a[0], b[0], c[0]);
            Unsafe.Add(ref result, 1) = Cheap(work, a[1], b[1], c[1]);
            Unsafe.Add(ref result, 2) = Cheap(work, a[2], b[2], c[2]);
            Unsafe.Add(ref result, 3) = Cheap(work, a[3], b[3], c[3]);
            result = ref Unsafe.Add(ref result, Routing.Group);
            a.NextGroup();
            b.NextGroup();
            c.NextGroup();
        } while ((vectors -= Routing.Group) > 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Cheap(Work work, Lanes a, Lanes b, Lanes c) =>
        work switch
        {
            Work.Add => a + b,
            Work.Subtract => a - b,
            Work.Multiply => a * b,
            Work.MultiplyAdd => Lanes.MultiplyAdd(a, b, c),
            Work.MultiplySubtract => Lanes.MultiplyAdd(a, b, -c),
            _ => Lanes.MultiplyAdd(-a, b, c),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Load(ReadOnlySpan<double> column, Span<Lanes> results)
    {
        ReadOnlySpan<Lanes> whole = MemoryMarshal.Cast<double, Lanes>(column);
        for (int i = 0; i < whole.Length; i++)
            results[i] = whole[i];
        if (whole.Length < results.Length)
            results[^1] = Lanes.Load(column[(whole.Length * Lanes.Count)..], padding: column[^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void RunOther(in VectorStep step, Span<Lanes> results)
    {
        Cursor a = new(ref Registers, step.A);
        Cursor b = new(ref Registers, step.B);
        switch (step.Source.Operation)
        {
            case Operation.Negate:
                foreach (ref Lanes result in results)
                    result = -a.Next();
                break;
            case Operation.Exp:
                RunExp(a, results);
                break;
            case Operation.Log:
                RunLog(a, results);
                break;
            case Operation.Log1p:
                RunLog1p(a, results);
                break;
            case Operation.Expm1:
                RunExpm1(a, results);
                break;
            case Operation.IfLess:
                Cursor then = new(ref Registers, step.C);
                Cursor otherwise = new(ref Registers, step.D);
                foreach (ref Lanes result in results)
                    result = Lanes.IfLess(a.Next(), b.Next(), then.Next(), otherwise.Next());
                break;
            case Operation.Call:
                RunRoutine(step.Source, results);
                break;
            case Operation.Sqrt:
                foreach (ref Lanes result in results)
                    result = Lanes.Sqrt(a.Next());
                break;
            case Operation.LogRatio:
                RunLogRatio(a, b, results);
                break;
            default:
                throw new UnreachableException($"{step.Source.Operation} has no loop.");
        }
    }

    // On half-width vectors, one of these functions is as much as the compiler will inline into a method.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunExp(Cursor a, Span<Lanes> results)
    {
        foreach (ref Lanes result in results)
            result = Lanes.Exp(a.Next());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunLog(Cursor a, Span<Lanes> results)
    {
        foreach (ref Lanes result in results)
            result = Lanes.Log(a.Next());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunLog1p(Cursor a, Span<Lanes> results)
    {
        foreach (ref Lanes result in results)
            result = Lanes.Log1p(a.Next());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunExpm1(Cursor a, Span<Lanes> results)
    {
        foreach (ref Lanes result in results)
            result = Lanes.Expm1(a.Next());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunLogRatio(Cursor a, Cursor b, Span<Lanes> results)
    {
        foreach (ref Lanes result in results)
            result = Lanes.LogRatio(a.Next(), b.Next());
    }

    private void RunRoutine(Instruction step, Span<Lanes> results)
    {
        for (int i = 0; i < results.Length; i++)
        {
            for (int k = 0; k < step.Operands.Length; k++)
            {
                Slot slot = _routing.SlotOf(step.Operands[k]);
                _arguments[k] = Unsafe.AddByteOffset(ref Registers, slot.Offset + i * slot.Stride);
            }
            results[i] = Lanes.Call(step.Routine!, _arguments.AsSpan(0, step.Operands.Length));
        }
    }
}
