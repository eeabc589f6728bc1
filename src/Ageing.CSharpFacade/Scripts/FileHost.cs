using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Ageing.Data;
using Ageing.Plans;
using Ageing.Reports;
using Ageing.Results;

namespace Ageing.Scripts;

/// <summary>A script's way to files. It keeps an embedded script inside the folder that its host granted.</summary>
internal sealed class FileHost(ScriptOptions options) : IHost
{
    private readonly List<string> _inputs = [];

    public Limits Limits => options.Limits;

    public Lifetimes? Sample(string name) => options.Samples?.GetValueOrDefault(name);

    public Lifetimes Read(string path, ReadOptions readOptions, CancellationToken cancellation)
    {
        using Stream stream = Open(path);
        return LifetimeReader.Read(stream, path, readOptions, Limits, cancellation);
    }

    /// <summary>The names of a file's columns; none if it cannot be read.</summary>
    public string[] Columns(string path, string? sheet, CancellationToken cancellation)
    {
        try
        {
            using Stream stream = Open(path);
            return Glance.At(stream, new() { Sheet = sheet }, Limits, cancellation).Columns;
        }
        catch (AgeingException)
        {
            return [];
        }
    }

    public string DigestOfFile(string path)
    {
        using Stream stream = Open(path);
        return stream.CanSeek
            ? Convert.ToHexStringLower(SHA256.HashData(stream))
            : throw new AgeingException($"{path}: every part reads the data again, so they cannot come from a pipe");
    }

    public static string Digest(Lifetimes sample)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (Observation row in sample)
            hash.AppendData(
                MemoryMarshal.AsBytes<double>([(int)row.Kind, row.Time, row.Upper, row.Count, row.Entry, row.Until])
            );
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    public void Save(string path, Figure figure)
    {
        if (options is { Folder: null, Files: not null })
            throw new AgeingException($"{path}: this script may not write files; leave out 'to'");
        string target = Permitted(path);
        if (_inputs.Exists(input => Paths.AreEqual(input, target)))
            throw new AgeingException($"{path} is an input of this script, so it will not be overwritten");
        new Destination(target, path).Write(writer => writer.Write(SvgFigure.Draw(figure)));
    }

    private Stream Open(string path)
    {
        if (options.Files?.GetValueOrDefault(path) is { } held)
            return held();
        if (options is { Folder: null, Files.Keys: var names })
            throw new AgeingException(
                $"{path}: this script may read only the files that it was given, "
                    + (names.Any() ? $"which are {Listed(names.Select(Quoted))}" : "and it has none")
            );
        _inputs.Add(Permitted(path));
        return LifetimeReader.Open(_inputs[^1], path);
    }

    private string Permitted(string path)
    {
        if (options.Folder is null)
            throw new AgeingException($"{path}: this script may not use files, because its host has granted no folder");
        if (path.Contains('\0', StringComparison.Ordinal) || path.Length > 4000)
            throw new AgeingException("this is not a valid file name");

        // What is checked is what is opened: the path after its links have been followed.
        string resolved = OutputFile.Resolved(Path.Combine(options.Folder, path));
        if (!options.IsTrusted && !Paths.IsUnder(resolved, OutputFile.Resolved(options.Folder)))
            throw new AgeingException($"{path}: this is outside the folder that the script may use");
        if (options.Reserved.Any(reserved => OutputFile.IsSame(reserved, resolved)))
            throw new AgeingException(
                $"{path} is also this run's script or output; choose another name for one of them"
            );
        return resolved;
    }
}
