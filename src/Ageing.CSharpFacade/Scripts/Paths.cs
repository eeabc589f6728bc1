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
}
