namespace Ageing.Studies;

/// <summary>
/// Who computes the chunks of a script's studies. They are dealt out in turn, through all its studies, and always added
/// up in their own order. So no way of dividing the work changes a digit.
/// </summary>
internal class Division
{
    /// <summary>All the work in this one run.</summary>
    public static Division None { get; } = new();

    /// <summary>Hands each of a cell's chunks to the total, or else keeps them.</summary>
    /// <param name="replicates">The cell's replicates.</param>
    /// <param name="newWorker">Makes one thread's worker, which runs the replicates from a first up to an end.</param>
    /// <param name="total">What the chunks are added to.</param>
    /// <param name="effort">The threads.</param>
    public virtual void Run(int replicates, Func<Func<int, int, Chunk>> newWorker, CellTotal total, Effort effort) =>
        effort.Repeat(replicates, newWorker, total.Add);
}

/// <summary>One of several parts, which computes its own chunks and writes them out.</summary>
/// <param name="index">Which part, from 0.</param>
/// <param name="count">How many there are.</param>
/// <param name="writer">Takes the chunks.</param>
internal sealed class OnePart(int index, int count, BinaryWriter writer) : Division
{
    private long _dealt;

    public override void Run(int replicates, Func<Func<int, int, Chunk>> newWorker, CellTotal total, Effort effort)
    {
        (int First, int End)[] own = [.. Effort.Chunks(replicates).Where(_ => _dealt++ % count == index)];
        effort.Repeat(own, newWorker, chunk => chunk.Write(writer));
    }
}

/// <summary>Every part, from which the chunks are read back in turn.</summary>
internal sealed class AllParts(IReadOnlyList<BinaryReader> parts) : Division
{
    private long _dealt;

    /// <summary>Whether every part has been read to its end.</summary>
    public bool IsSpent => parts.All(part => part.BaseStream.Position == part.BaseStream.Length);

    public static AgeingException Misfit =>
        new("the parts do not hold the studies of their own script; run them again");

    public override void Run(int replicates, Func<Func<int, int, Chunk>> newWorker, CellTotal total, Effort effort)
    {
        foreach ((int, int) _ in Effort.Chunks(replicates))
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            BinaryReader part = parts[(int)(_dealt++ % parts.Count)];
            Chunk? chunk = part.BaseStream.Position < part.BaseStream.Length ? Chunk.Read(part) : null;
            total.Add(chunk?.Tallies.Length == total.Tallies.Length ? chunk : throw Misfit);
        }
    }
}
