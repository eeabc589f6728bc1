namespace Ageing.Numerics.Differentiation;

/// <summary>What a step does to vectors: a cheap <see cref="Operation"/>, two of them fused, or another.</summary>
internal enum Work
{
    Add,
    Subtract,
    Multiply,

    /// <summary>a·b + c.</summary>
    MultiplyAdd,

    /// <summary>a·b − c.</summary>
    MultiplySubtract,

    /// <summary>c − a·b.</summary>
    SubtractProduct,
    Divide,
    Other,
}

/// <summary>
/// Where an operand's vectors start in the registers, and how far apart they lie: 0 if all rows share one. In bytes.
/// </summary>
internal readonly record struct Slot(int Offset, int Stride);

/// <summary>One step over the rows, with its operands' places worked out.</summary>
internal readonly record struct VectorStep(Work Work, int Result, Slot A, Slot B, Slot C, Slot D, Instruction Source)
{
    /// <summary>The place of the one <see cref="Arm"/> that needs it; negative if it is always needed.</summary>
    public int Arm { get; init; }
}

/// <summary>An output as a constant times two factors, so that its last steps are taken as it is read.</summary>
internal readonly record struct Output(double Scale, Slot A, Slot B);

/// <summary>
/// A tape laid out for vector lanes. Steps that depend on parameters alone are set apart, a product that is used once
/// is fused with its sum, and a register is reused as soon as its last reader has run. Immutable.
/// </summary>
internal sealed class Routing
{
    /// <summary>
    /// Vectors in a register: enough to hide the interpreter, few enough to stay in the first-level cache.
    /// </summary>
    public const int Block = 16;

    /// <summary>The vectors that a cheap step takes at once. A value that all rows share has as many copies.</summary>
    public const int Group = 4;

    private const int VectorBytes = Lanes.Count * sizeof(double);

    private readonly Instruction[] _steps;
    private readonly bool[] _varies;
    private readonly Slot[] _slots;

    /// <param name="tape">The tape.</param>
    /// <param name="parameterCount">How many of its inputs, the first, all rows share.</param>
    public Routing(Tape tape, int parameterCount)
    {
        (Tape, _steps, ParameterCount) = (tape, tape.Steps, parameterCount);
        (_varies, _slots) = (new bool[_steps.Length], new Slot[_steps.Length]);
        for (int i = 0; i < _steps.Length; i++)
        {
            bool isColumn = _steps[i].Operation == Operation.Input && _steps[i].Number >= parameterCount;
            _varies[i] = isColumn || Array.Exists(_steps[i].Operands, operand => _varies[operand]);
        }
        Once = [.. Enumerable.Range(0, _steps.Length).Where(i => !_varies[i])];

        (double Scale, int[] Factors)[] outputs = Array.ConvertAll(tape.Outputs, Factored);
        int[] read = [.. outputs.SelectMany(output => output.Factors)];
        List<Fused> perRow = Fuse(Uses(read));
        Shared = [.. perRow.SelectMany(step => step.Operands).Concat(read).Where(i => !_varies[i]).Distinct()];
        foreach (int i in Shared)
            (_slots[i], Size) = (new(Size * VectorBytes, 0), Size + Group);
        (One, Size) = (new(Size * VectorBytes, 0), Size + 1);
        Arm?[] arms = Differentiation.Arms.Of(_steps, read);
        Arms = [.. perRow.Select(step => arms[step.Source]).OfType<Arm>().Distinct()];
        PerRow = Assign(perRow, read, arms);
        Outputs = Array.ConvertAll(
            outputs,
            one => new Output(one.Scale, _slots[one.Factors[0]], one.Factors is [_, var other] ? _slots[other] : One)
        );
    }

    public Tape Tape { get; }
    public int ParameterCount { get; }

    /// <summary>The steps that run once for each call.</summary>
    public int[] Once { get; }

    /// <summary>Those of them that rows read. They have the first registers, in this order.</summary>
    public int[] Shared { get; }

    /// <summary>The register that must hold 1, for outputs that are no product.</summary>
    public Slot One { get; }

    public Arm[] Arms { get; }
    public VectorStep[] PerRow { get; }
    public Output[] Outputs { get; }

    /// <summary>The vectors in all the registers.</summary>
    public int Size { get; private set; }

    public Slot SlotOf(int step) => _slots[step];

    private static Work WorkOf(Operation operation) =>
        operation switch
        {
            Operation.Add => Work.Add,
            Operation.Subtract => Work.Subtract,
            Operation.Multiply => Work.Multiply,
            Operation.Divide => Work.Divide,
            _ => Work.Other,
        };

    // Signs and doublings are exact, so they can be taken out of a sum.
    private (double Scale, int[] Factors) Factored(int output)
    {
        (double scale, int root) = Unscaled(output);
        if (!_varies[root] || _steps[root].Operation != Operation.Multiply)
            return (scale, [root]);
        (double firstScale, int first) = Unscaled(_steps[root].First);
        (double lastScale, int last) = Unscaled(_steps[root].Last);
        return (scale * firstScale * lastScale, [first, last]);
    }

    private (double Scale, int Step) Unscaled(int at)
    {
        for (double scale = 1; ; at = _steps[at].First)
        {
            Instruction step = _steps[at];
            if (step.Operation == Operation.Negate)
                scale = -scale;
            else if (step.Operation == Operation.Add && step.First == step.Last)
                scale *= 2;
            else
                return (scale, at);
        }
    }

    // How often each step is read, by the outputs and by the steps that they need.
    private int[] Uses(int[] read)
    {
        var uses = new int[_steps.Length];
        Array.ForEach(read, factor => uses[factor]++);
        for (int i = _steps.Length - 1; i >= 0; i--)
        {
            if (uses[i] > 0)
                Array.ForEach(_steps[i].Operands, operand => uses[operand]++);
        }
        return uses;
    }

    private List<Fused> Fuse(int[] uses)
    {
        var absorbed = new bool[_steps.Length];
        List<Fused> steps = [];
        for (int i = 0; i < _steps.Length; i++)
        {
            (Instruction step, bool adds) = (_steps[i], _steps[i].Operation == Operation.Add);
            if (!_varies[i] || uses[i] == 0)
                continue;
            bool isSum = adds || step.Operation == Operation.Subtract;
            if (isSum && Absorb(step.Last))
                steps.Add(
                    new(i, adds ? Work.MultiplyAdd : Work.SubtractProduct, [.. _steps[step.Last].Operands, step.First])
                );
            else if (isSum && Absorb(step.First))
                steps.Add(
                    new(i, adds ? Work.MultiplyAdd : Work.MultiplySubtract, [.. _steps[step.First].Operands, step.Last])
                );
            else
                steps.Add(new(i, WorkOf(step.Operation), step.Operands));
        }
        return steps.FindAll(step => !absorbed[step.Source]);

        bool Absorb(int product) =>
            absorbed[product] =
                _varies[product] && uses[product] == 1 && _steps[product].Operation == Operation.Multiply;
    }

    private VectorStep[] Assign(List<Fused> steps, int[] read, Arm?[] arms)
    {
        var lastUse = new int[_steps.Length];
        steps.ForEach(step => Array.ForEach(step.Operands, operand => lastUse[operand] = step.Source));
        Array.ForEach(read, factor => lastUse[factor] = _steps.Length);
        var free = new Stack<int>();
        List<VectorStep> routed = [];
        foreach ((int source, Work work, int[] operands) in steps)
        {
            foreach (
                int operand in operands.Distinct().Where(operand => _varies[operand] && lastUse[operand] == source)
            )
                free.Push(_slots[operand].Offset);
            if (!free.TryPop(out int offset))
                (offset, Size) = (Size * VectorBytes, Size + Block);
            _slots[source] = new(offset, VectorBytes);
            int arm = arms[source] is { } only ? Array.IndexOf(Arms, only) : -1;
            routed.Add(new(work, offset, At(0), At(1), At(2), At(3), _steps[source]) { Arm = arm });

            Slot At(int k) => operands.Length == 0 ? default : _slots[operands[Math.Min(k, operands.Length - 1)]];
        }
        return [.. routed];
    }

    private sealed record Fused(int Source, Work Work, int[] Operands);
}
