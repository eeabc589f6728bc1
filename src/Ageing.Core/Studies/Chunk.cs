using System.Runtime.InteropServices;
using Ageing.Notes;

namespace Ageing.Studies;

/// <summary>What some consecutive replicates of one model and size gave.</summary>
internal sealed class Chunk(int targets)
{
    public Tally[] Tallies { get; } = new Tally[targets];

    /// <summary>The estimates of the first replicates of a study, one replicate after another.</summary>
    public List<double> Draws { get; } = [];

    /// <summary>Each replicate's absolute errors, if medians are wanted.</summary>
    public List<double> Errors { get; } = [];

    public Reason? Reason { get; set; }

    /// <summary>The chunk that was written, to the last bit.</summary>
    public static Chunk Read(BinaryReader reader)
    {
        var chunk = new Chunk(reader.ReadInt32());
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(chunk.Tallies.AsSpan()));
        foreach (List<double> values in (List<double>[])[chunk.Draws, chunk.Errors])
        {
            CollectionsMarshal.SetCount(values, reader.ReadInt32());
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values)));
        }
        chunk.Reason = reader.ReadString() is { Length: > 0 } words ? new Reasons.Refusal(words) : null;
        return chunk;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Tallies.Length);
        writer.Write(MemoryMarshal.AsBytes(Tallies.AsSpan()));
        foreach (List<double> values in (List<double>[])[Draws, Errors])
        {
            writer.Write(values.Count);
            writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values)));
        }
        writer.Write(Reason?.Words ?? "");
    }
}

/// <summary>The chunks of one model and size, added up in order.</summary>
internal sealed class CellTotal(int targets, bool hasMedians)
{
    public Tally[] Tallies { get; } = new Tally[targets];
    public List<double> Draws { get; } = [];
    public RunningMedian[] Medians { get; } =
    [.. Enumerable.Range(0, hasMedians ? targets : 0).Select(_ => new RunningMedian())];
    public Reason? Reason { get; private set; }

    public void Add(Chunk chunk)
    {
        for (int i = 0; i < Tallies.Length; i++)
            Tallies[i].Add(chunk.Tallies[i]);
        for (int i = 0; i < chunk.Errors.Count; i++)
        {
            if (double.IsFinite(chunk.Errors[i]))
                Medians[i % Medians.Length].Add(chunk.Errors[i]);
        }
        Draws.AddRange(chunk.Draws);
        Reason ??= chunk.Reason;
    }
}
