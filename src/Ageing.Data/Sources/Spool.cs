using System.IO.Compression;

namespace Ageing.Data.Sources;

/// <summary>
/// Several passes are needed, so what can be read only once is kept in a file that goes when it is closed.
/// </summary>
internal static class Spool
{
    public static Stream Copy(Stream source, CancellationToken cancellation, double mostBytes = double.PositiveInfinity)
    {
        var copy = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            0,
            FileOptions.DeleteOnClose
        );
        try
        {
            var buffer = new byte[1 << 16];
            while (
                source.ReadAsync(buffer, cancellation).AsTask().WaitAsync(cancellation).GetAwaiter().GetResult()
                    is > 0
                        and var count
            )
            {
                if (copy.Position + count > mostBytes)
                    throw new AgeingException(
                        $"the file unpacks to more than the limit of {Rounded(mostBytes / 1e9)} GB"
                    );
                copy.Write(buffer, 0, count);
            }
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>The contents of a gzip file; null if it is none.</summary>
    public static Stream? Unpack(Stream whole, Limits limits, CancellationToken cancellation)
    {
        bool isPacked = whole.Length > 18 && whole.ReadByte() == 0x1F && whole.ReadByte() == 0x8B;
        whole.Position = 0;
        if (!isPacked)
            return null;
        const string Damaged = "this gzip file is damaged, cut short or in several parts; unpack it first";
        try
        {
            using var packed = new GZipStream(whole, CompressionMode.Decompress, leaveOpen: true);
            Stream contents = Copy(packed, cancellation, limits.WorkbookBytes);

            // The library takes a file that is cut short for a whole one. Its last four bytes should hold its size.
            var size = new byte[4];
            whole.Seek(-4, SeekOrigin.End);
            whole.ReadExactly(size);
            if (System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(size) == unchecked((uint)contents.Length))
                return contents;
            contents.Dispose();
            throw new AgeingException(Damaged);
        }
        catch (InvalidDataException fault)
        {
            throw new AgeingException(Damaged, fault);
        }
    }
}
