using System.Runtime.CompilerServices;

namespace Ageing.Numerics.Differentiation;

/// <summary>Walks along the vectors of one operand.</summary>
internal ref struct Cursor(ref Lanes registers, Slot slot)
{
    private readonly nint _stride = slot.Stride;
    private ref Lanes _next = ref Unsafe.AddByteOffset(ref registers, slot.Offset);

    /// <summary>A vector of the group that comes next.</summary>
    public readonly Lanes this[int index] => Unsafe.Add(ref _next, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Next()
    {
        Lanes value = _next;
        _next = ref Unsafe.AddByteOffset(ref _next, _stride);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NextGroup() => _next = ref Unsafe.AddByteOffset(ref _next, _stride * Routing.Group);
}
