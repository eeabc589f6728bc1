namespace Ageing.Scripts;

/// <summary>Where a path really leads.</summary>
internal static class Paths
{
    private const int MostLinks = 40;

    private static StringComparison Comparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>Compares two resolved paths.</summary>
    public static bool AreEqual(string first, string second) => first.Equals(second, Comparison);

    /// <summary>Whether a resolved path lies under a resolved folder.</summary>
    public static bool IsUnder(string path, string folder) =>
        path.StartsWith(folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar, Comparison);

    /// <summary>
    /// The full path with every link along it followed, whether or not the file exists. An open descriptor, such as
    /// /dev/stdout, is left as one, since its link names no more than where it once led.
    /// </summary>
    /// <param name="path">Any path.</param>
    /// <param name="refusal">Makes the error for links that go round in a circle.</param>
    public static string Resolved(string path, Func<string, Exception> refusal)
    {
        int links = 0;

        // Windows takes .. to cancel the name before it. Elsewhere it leaves the folder that the name led to.
        return Follow(
            OperatingSystem.IsWindows() ? Path.GetFullPath(path) : Path.Combine(Environment.CurrentDirectory, path),
            isEnd: true
        );

        string Follow(string full, bool isEnd)
        {
            string current = Path.GetPathRoot(full)!;
            string[] parts = full[current.Length..]
                .Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
            for (int i = 0; i < parts.Length; i++)
            {
                string next = Path.GetFullPath(Path.Combine(current, parts[i]));
                bool isLast = isEnd && i == parts.Length - 1;
                if ((isLast && Descriptor(next) is not null) || new FileInfo(next).LinkTarget is not { } target)
                    current = next;
                else if (++links <= MostLinks)
                    current = Follow(Path.Combine(current, target), isLast);
                else
                    throw refusal($"{path}: its links go round in a circle");
            }
            return current;
        }
    }

    /// <summary>
    /// The number of this process's own open file that a resolved path names; null for any other path.
    /// </summary>
    public static int? Descriptor(string path) =>
        Path.GetDirectoryName(path) is { } folder
        && (folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd")
        && int.TryParse(Path.GetFileName(path), out int number)
            ? number
            : null;
}
