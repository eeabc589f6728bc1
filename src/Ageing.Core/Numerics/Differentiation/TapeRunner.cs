using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ageing.Numerics.Differentiation;

/// <summary>
/// Runs a tape over columns of data on vector lanes. The first inputs are parameters, and steps that depend on
/// them alone run once for each call. It holds its registers, so it serves one thread and allocates nothing.
/// </summary>
internal sealed class TapeRunner
{
    // Vectors in a register: enough to hide the interpreter, few enough to stay in the first-level cache.
    private const int Block = 16;
    private const int BlockRows = Block * Lanes.Count;

    private readonly Tape _tape;
    private readonly int _parameterCount;
    private readonly int[] _once;
    private readonly int[] _perRow;
    private readonly int[] _broadcast;
    private readonly Real[] _scalars;
    private readonly double[] _storage;
    private readonly int _alignment;
    private readonly Lanes[] _arguments;

    // Where each step's value starts, and a mask on the index: zero for a value that all rows share.
    private readonly int[] _offsets;
    private readonly int[] _masks;

    public TapeRunner(Tape tape, int parameterCount)
    {
        (_tape, _parameterCount) = (tape, parameterCount);
        Instruction[] steps = tape.Steps;
        (_offsets, _masks, _scalars) = (new int[steps.Length], new int[steps.Length], new Real[steps.Length]);
        var lastUse = new int[steps.Length];
        List<int> once = [],
            perRow = [],
            broadcast = [];
        for (int i = 0; i < steps.Length; i++)
        {
            bool isColumn = steps[i].Operation == Operation.Input && steps[i].Number >= parameterCount;
            _masks[i] = isColumn || Array.Exists(steps[i].Operands, operand => _masks[operand] != 0) ? -1 : 0;
            (_masks[i] == 0 ? once : perRow).Add(i);
            foreach (int operand in _masks[i] == 0 ? [] : steps[i].Operands)
                lastUse[operand] = i;
        }
        foreach (int output in tape.Outputs)
            lastUse[output] = steps.Length;

        int size = 0;
        foreach (int i in once)
        {
            if (lastUse[i] == 0)
                continue;
            broadcast.Add(i);
            _offsets[i] = size++;
        }
        size = AssignRegisters(perRow, lastUse, size);

        (_once, _perRow, _broadcast) = ([.. once], [.. perRow], [.. broadcast]);
        _arguments = new Lanes[steps.Max(step => step.Operands.Length)];

        // A vector that straddles two cache lines takes twice as long to load.
        _storage = GC.AllocateArray<double>((size + 1) * Lanes.Count, pinned: true);
        _alignment = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0) & 63) / sizeof(double);
    }

    public Tape Tape => _tape;

    private Span<Lanes> Registers => MemoryMarshal.Cast<double, Lanes>(_storage.AsSpan(_alignment));

    /// <summary>Adds the sum of each output over the first <paramref name="rows"/> rows to its total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double[]> columns,
        int rows,
        Span<double> totals
    )
    {
        Bind(parameters);
        Span<Lanes> registers = Registers;
        for (int start = 0; start < rows; start += BlockRows)
        {
            int count = Math.Min(BlockRows, rows - start);
            int last = RunBlock(columns, start, count) - 1;
            for (int k = 0; k < totals.Length; k++)
            {
                (int offset, int mask) = (_offsets[_tape.Outputs[k]], _masks[_tape.Outputs[k]]);
                Lanes sum = Lanes.IfLess(
                    Lanes.Indices,
                    count - last * Lanes.Count,
                    registers[offset + (last & mask)],
                    0
                );
                for (int i = 0; i < last; i++)
                    sum += registers[offset + (i & mask)];
                totals[k] += sum.Sum();
            }
        }
    }

    /// <summary>Writes the outputs for every row, one output after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Map(ReadOnlySpan<double> parameters, ReadOnlySpan<double[]> columns, int rows, Span<double> results)
    {
        Bind(parameters);
        Span<Lanes> registers = Registers;
        for (int start = 0; start < rows; start += BlockRows)
        {
            int vectors = RunBlock(columns, start, Math.Min(BlockRows, rows - start));
            for (int k = 0; k < _tape.Outputs.Length; k++)
            {
                (int offset, int mask) = (_offsets[_tape.Outputs[k]], _masks[_tape.Outputs[k]]);
                Span<double> target = results.Slice(k * rows, rows)[start..];
                for (int i = 0; i < vectors; i++)
                    registers[offset + (i & mask)].Store(target[(i * Lanes.Count)..]);
            }
        }
    }

    // A register is reused as soon as the last step that reads it has run.
    private int AssignRegisters(List<int> perRow, int[] lastUse, int size)
    {
        var free = new Stack<int>();
        foreach (int i in perRow)
        {
            foreach (int operand in _tape.Steps[i].Operands)
            {
                if (_masks[operand] == 0 || lastUse[operand] != i)
                    continue;
                free.Push(_offsets[operand]);
                lastUse[operand] = -1;
            }
            if (!free.TryPop(out _offsets[i]))
                (_offsets[i], size) = (size, size + Block);
        }
        return size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bind(ReadOnlySpan<double> parameters)
    {
        foreach (int i in _once)
        {
            Instruction step = _tape.Steps[i];
            _scalars[i] =
                step.Operation == Operation.Input ? parameters[(int)step.Number] : Tape.Compute(step, _scalars);
        }
        Span<Lanes> registers = Registers;
        foreach (int i in _broadcast)
            registers[_offsets[i]] = _scalars[i].Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RunBlock(ReadOnlySpan<double[]> columns, int start, int count)
    {
        int vectors = (count + Lanes.Count - 1) / Lanes.Count;
        Span<Lanes> registers = Registers;
        foreach (int position in _perRow)
        {
            Instruction step = _tape.Steps[position];
            Span<Lanes> result = registers.Slice(_offsets[position], vectors);
            if (step.Operation == Operation.Input)
                Load(columns[(int)step.Number - _parameterCount].AsSpan(start, count), result);
            else if (step.Operation is Operation.IfLess or Operation.Call)
                RunMany(step, registers, result);
            else
                RunPair(step.Operation, Read(registers, step.First), Read(registers, step.Last), result);
        }
        return vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Load(ReadOnlySpan<double> column, Span<Lanes> result)
    {
        ReadOnlySpan<Lanes> whole = MemoryMarshal.Cast<double, Lanes>(column);
        for (int i = 0; i < whole.Length; i++)
            result[i] = whole[i];
        if (whole.Length < result.Length)
            result[^1] = Lanes.Load(column[(whole.Length * Lanes.Count)..], padding: column[^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RunPair(Operation operation, Operand a, Operand b, Span<Lanes> result)
    {
        // The cheap operations get a loop each; beside a logarithm the dispatch costs nothing.
        switch (operation)
        {
            case Operation.Add:
                for (int i = 0; i < result.Length; i++)
                    result[i] = a[i] + b[i];
                break;
            case Operation.Subtract:
                for (int i = 0; i < result.Length; i++)
                    result[i] = a[i] - b[i];
                break;
            case Operation.Multiply:
                for (int i = 0; i < result.Length; i++)
                    result[i] = a[i] * b[i];
                break;
            case Operation.Negate:
                for (int i = 0; i < result.Length; i++)
                    result[i] = -a[i];
                break;
            case Operation.Divide:
                for (int i = 0; i < result.Length; i++)
                    result[i] = a[i] / b[i];
                break;
            default:
                for (int i = 0; i < result.Length; i++)
                    result[i] = Tape.Apply(operation, a[i], b[i]);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunMany(Instruction step, Span<Lanes> registers, Span<Lanes> result)
    {
        int[] at = step.Operands;
        if (step.Routine is null)
        {
            Operand a = Read(registers, at[0]),
                b = Read(registers, at[1]);
            Operand then = Read(registers, at[2]),
                otherwise = Read(registers, at[3]);
            for (int i = 0; i < result.Length; i++)
                result[i] = Lanes.IfLess(a[i], b[i], then[i], otherwise[i]);
            return;
        }
        for (int i = 0; i < result.Length; i++)
        {
            for (int k = 0; k < at.Length; k++)
                _arguments[k] = Read(registers, at[k])[i];
            result[i] = Lanes.Call(step.Routine, _arguments.AsSpan(0, at.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Operand Read(Span<Lanes> registers, int position) =>
        new(ref registers[_offsets[position]], _masks[position]);

    private readonly ref struct Operand(ref Lanes first, int mask)
    {
        private readonly ref Lanes _first = ref first;

        public Lanes this[int index] => Unsafe.Add(ref _first, index & mask);
    }
}
