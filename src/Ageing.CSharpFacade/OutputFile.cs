using Ageing.Reports;
using Ageing.Scripts;

namespace Ageing;

/// <summary>Writes results to files without harming what is there.</summary>
public static class OutputFile
{
    /// <summary>Writes a file whole or not at all, so that a failure leaves an earlier one as it was.</summary>
    /// <param name="path">Where to write. Links are followed.</param>
    /// <param name="write">Writes the text.</param>
    /// <param name="name">What a message calls the file; by default, its path.</param>
    /// <exception cref="AgeingException">It cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write, string? name = null) =>
        AtomicFile.Write(Paths.Resolved(path), name ?? path, write);

    /// <summary>Whether two paths lead to one file, which need not exist.</summary>
    public static bool IsSame(string first, string second) =>
        Paths.AreEqual(Paths.Resolved(first), Paths.Resolved(second));
}
