using Ageing.Scripts;

namespace Ageing;

/// <summary>Writes results to files without harming what is there.</summary>
public static class OutputFile
{
    /// <summary>
    /// Writes a file whole or not at all, so that a failure leaves an earlier one as it was. It keeps its permissions,
    /// and a pipe or a device is written straight to.
    /// </summary>
    /// <param name="path">Where to write. Links are followed.</param>
    /// <param name="write">Writes the text.</param>
    /// <param name="name">What a message calls the file; by default, its path.</param>
    /// <exception cref="AgeingException">It cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write, string? name = null) =>
        new Destination(Resolved(path), name ?? path).Write(write);

    /// <summary>Finds out, before any work is done, whether a file can be written. It changes nothing.</summary>
    /// <param name="path">Where to write.</param>
    /// <param name="name">What a message calls the file; by default, its path.</param>
    /// <exception cref="AgeingException">It cannot be written.</exception>
    public static void Check(string path, string? name = null) => new Destination(Resolved(path), name ?? path).Check();

    /// <summary>Whether two paths lead to one file, which need not exist.</summary>
    public static bool IsSame(string first, string second) =>
        Paths.AreEqual(Resolved(first), Resolved(second));

    internal static string Resolved(string path) => Paths.Resolved(path, cause => new AgeingException(cause));
}
