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
    private readonly Slot[] _outputs;
    private readonly Real[] _scalars;
    private readonly Lanes[] _arguments;
    private readonly Lanes[] _sums;
    private readonly double[] _storage;
    private readonly int _alignment;

    public TapeRunner(Tape tape, int parameterCount)
    {
        _routing = tape.Routed(parameterCount);
        _outputs = Array.ConvertAll(tape.Outputs, _routing.SlotOf);
        (_scalars, _sums) = (new Real[tape.Steps.Length], new Lanes[_outputs.Length]);
        _arguments = new Lanes[tape.Steps.Max(step => step.Operands.Length)];

        // A vector that straddles two cache lines takes twice as long to load.
        _storage = GC.AllocateArray<double>((_routing.Size + 1) * Lanes.Count, pinned: true);
        _alignment = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0) & 63) / sizeof(double);
    }

    public Tape Tape => _routing.Tape;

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
                var output = new Cursor(ref Registers, _outputs[k]);
                Lanes sum = start == first ? 0 : _sums[k];
                for (int i = 0; i < last; i++)
                    sum += output.Next();
                _sums[k] = sum + Lanes.IfLess(Lanes.Indices, count - last * Lanes.Count, output.Next(), 0);
            }
        }
        for (int k = 0; k < totals.Length && first < end; k++)
            totals[k] += _sums[k].Sum();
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
                var output = new Cursor(ref Registers, _outputs[k]);
                Span<double> target = results.Slice(k * rows, rows)[start..];
                for (int i = 0; i < vectors; i++)
                    output.Next().Store(target[(i * Lanes.Count)..]);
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
        for (int k = 0; k < shared.Length; k++)
            Unsafe.Add(ref Registers, k) = _scalars[shared[k]].Value;
    }

    // The cheap operations have their loops here. The others are kept out, so that these keep their registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RunBlock(ReadOnlySpan<double[]> columns, int start, int count)
    {
        int vectors = (count + Lanes.Count - 1) / Lanes.Count;
        ref Lanes registers = ref Registers;
        foreach (ref readonly VectorStep step in _routing.PerRow.AsSpan())
        {
            Span<Lanes> results = MemoryMarshal.CreateSpan(ref Unsafe.Add(ref registers, step.Result), vectors);
            Cursor a = new(ref registers, step.A);
            Cursor b = new(ref registers, step.B);
            if (step.Work != Work.Plain)
            {
                RunFused(step.Work, a, b, new(ref registers, step.C), results);
                continue;
            }
            switch (step.Operation)
            {
                case Operation.Add:
                    foreach (ref Lanes result in results)
                        result = a.Next() + b.Next();
                    break;
                case Operation.Subtract:
                    foreach (ref Lanes result in results)
                        result = a.Next() - b.Next();
                    break;
                case Operation.Multiply:
                    foreach (ref Lanes result in results)
                        result = a.Next() * b.Next();
                    break;
                case Operation.Divide:
                    foreach (ref Lanes result in results)
                        result = a.Next() / b.Next();
                    break;
                case Operation.Negate:
                    foreach (ref Lanes result in results)
                        result = -a.Next();
                    break;
                case Operation.Input:
                    int column = (int)Tape.Steps[step.Source].Number - _routing.ParameterCount;
                    Load(columns[column].AsSpan(start, count), results);
                    break;
                default:
                    RunOther(step, results);
                    break;
            }
        }
        return vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RunFused(Work work, Cursor a, Cursor b, Cursor c, Span<Lanes> results)
    {
        switch (work)
        {
            case Work.MultiplyAdd:
                foreach (ref Lanes result in results)
                    result = Lanes.MultiplyAdd(a.Next(), b.Next(), c.Next());
                break;
            case Work.MultiplySubtract:
                foreach (ref Lanes result in results)
                    result = Lanes.MultiplyAdd(a.Next(), b.Next(), -c.Next());
                break;
            default:
                foreach (ref Lanes result in results)
                    result = Lanes.MultiplyAdd(-a.Next(), b.Next(), c.Next());
                break;
        }
    }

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
        switch (step.Operation)
        {
            case Operation.Exp:
                foreach (ref Lanes result in results)
                    result = Lanes.Exp(a.Next());
                break;
            case Operation.Log:
                foreach (ref Lanes result in results)
                    result = Lanes.Log(a.Next());
                break;
            case Operation.Log1p:
                foreach (ref Lanes result in results)
                    result = Lanes.Log1p(a.Next());
                break;
            case Operation.IfLess:
                Cursor then = new(ref Registers, step.C);
                Cursor otherwise = new(ref Registers, step.D);
                foreach (ref Lanes result in results)
                    result = Lanes.IfLess(a.Next(), b.Next(), then.Next(), otherwise.Next());
                break;
            case Operation.Call:
                RunRoutine(Tape.Steps[step.Source], results);
                break;
            default:
                foreach (ref Lanes result in results)
                    result = Tape.Apply(step.Operation, a.Next(), b.Next());
                break;
        }
    }

    private void RunRoutine(Instruction step, Span<Lanes> results)
    {
        for (int i = 0; i < results.Length; i++)
        {
            for (int k = 0; k < step.Operands.Length; k++)
            {
                Slot slot = _routing.SlotOf(step.Operands[k]);
                _arguments[k] = Unsafe.Add(ref Registers, slot.Offset + i * slot.Stride);
            }
            results[i] = Lanes.Call(step.Routine!, _arguments.AsSpan(0, step.Operands.Length));
        }
    }

    private ref struct Cursor(ref Lanes registers, Slot slot)
    {
        private readonly nint _stride = slot.Stride * Unsafe.SizeOf<Lanes>();
        private ref Lanes _next = ref Unsafe.Add(ref registers, slot.Offset);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Lanes Next()
        {
            Lanes value = _next;
            _next = ref Unsafe.AddByteOffset(ref _next, _stride);
            return value;
        }
    }
}
