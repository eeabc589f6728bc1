using Ageing.Data;
using Ageing.Reports;

namespace Ageing;

/// <summary>A script's way to files. It keeps an embedded script inside the folder that its host granted.</summary>
internal sealed class FileHost(ScriptOptions options) : IHost
{
    private const int MostLinks = 40;

    private readonly List<string> _inputs = [];

    public Limits Limits => options.Limits;

    private static StringComparison PathComparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public static bool IsSameFile(string first, string second) =>
        Resolved(first).Equals(Resolved(second), PathComparison);

    /// <summary>The full path with every link along it followed, whether or not the file exists.</summary>
    public static string Resolved(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            string current = Path.GetPathRoot(full)!;
            foreach (
                string part in full[current.Length..]
                    .Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries)
            )
            {
                string next = Path.Combine(current, part);
                current =
                    new FileInfo(next).LinkTarget is not { } target ? next
                    : ++links <= MostLinks ? Follow(Path.GetFullPath(target, current))
                    : throw new AgeingException($"{path}: its links go round in a circle");
            }
            return current;
        }
    }

    public Lifetimes? Sample(string name) => options.Samples?.GetValueOrDefault(name);

    public Lifetimes Read(string path, ReadOptions readOptions, CancellationToken cancellation)
    {
        _inputs.Add(Permitted(path));
        return LifetimeReader.Read(_inputs[^1], path, readOptions, Limits, cancellation);
    }

    public void Save(string path, Figure figure)
    {
        string target = Permitted(path);
        if (_inputs.Exists(input => input.Equals(target, PathComparison)))
            throw new AgeingException($"{path} is an input of this script, so it will not be overwritten");
        AtomicFile.Write(target, path, writer => writer.Write(SvgFigure.Draw(figure)));
    }

    private string Permitted(string path)
    {
        if (options.Folder is null)
            throw new AgeingException($"{path}: this script may not use files, because its host has granted no folder");
        if (path.Contains('\0', StringComparison.Ordinal) || path.Length > 4000)
            throw new AgeingException("this is not a valid file name");

        // What is checked is what is opened: the path after its links have been followed.
        string given = Path.Combine(options.Folder, path),
            resolved = Resolved(given);
        string root = Resolved(options.Folder).TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        if (!options.IsTrusted && !resolved.StartsWith(root, PathComparison))
            throw new AgeingException($"{path}: this is outside the folder that the script may use");
        if (options.Reserved.Any(reserved => IsSameFile(reserved, resolved)))
            throw new AgeingException(
                $"{path} is also this run's script or output; choose another name for one of them"
            );

        // A device such as /dev/stdin is a link to a name that cannot itself be opened.
        return options.IsTrusted && !File.Exists(resolved) ? Path.GetFullPath(given) : resolved;
    }
}
