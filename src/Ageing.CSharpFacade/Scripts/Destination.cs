using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Ageing.Scripts;

/// <summary>
/// Somewhere to write. A file is replaced whole or not at all, and keeps its permissions. A pipe or a device is
/// written to as it is.
/// </summary>
/// <param name="path">The path, resolved.</param>
/// <param name="name">What to call it in a message.</param>
internal sealed class Destination(string path, string name)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    // .NET cannot tell a pipe or a device from an empty file, but an empty file has nothing to lose either.
    private bool IsWrittenInPlace =>
        Paths.Descriptor(path) is not null || new FileInfo(path) is { Exists: true, Length: 0 };

    public static void MakeFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new AgeingException($"the folder {folder} cannot be made", fault);
        }
    }

    /// <summary>Throws what <see cref="Write"/> would, as far as that can be known, and changes nothing.</summary>
    public void Check() =>
        Explained(() =>
        {
            if (IsWrittenInPlace)
                return;
            using FileStream probe = Temporary();
            probe.Close();
            File.Delete(probe.Name);
        });

    public void Write(Action<TextWriter> write) =>
        Explained(IsWrittenInPlace ? () => InPlace(write) : () => Replace(write));

    private void InPlace(Action<TextWriter> write)
    {
        // All of the text is made first, so that a failure leaves no part of it behind.
        using var text = new MemoryStream();
        using (var writer = new StreamWriter(text, Utf8, leaveOpen: true))
            write(writer);

        // A descriptor that was opened again would lose its place in a log.
        using Stream target = Paths.Descriptor(path) switch
        {
            null => new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite),
            1 => Console.OpenStandardOutput(),
            2 => Console.OpenStandardError(),
            { } other => Borrowed(other),
        };
        text.WriteTo(target);

        // .NET writes at offsets of its own, and moves the descriptor's only when asked for it.
        _ = (target as FileStream)?.SafeFileHandle;
    }

    private static FileStream Borrowed(int descriptor) =>
        new(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write);

    private void Replace(Action<TextWriter> write)
    {
        using FileStream temporary = Temporary();
        try
        {
            using (var writer = new StreamWriter(temporary, Utf8))
            {
                write(writer);

                // Otherwise a machine that stops may keep the new name and not the text.
                writer.Flush();
                temporary.Flush(flushToDisk: true);
            }
            File.Move(temporary.Name, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary.Name);
        }
    }

    private FileStream Temporary()
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        string beside = Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Path.GetRandomFileName()}.tmp");
        if (OperatingSystem.IsWindows() || !File.Exists(path))
            return new(beside, options);

        // It is never more open than the old file, and is then given what the umask took away.
        UnixFileMode mode = File.GetUnixFileMode(path);
        options.UnixCreateMode = mode;
        var stream = new FileStream(beside, options);
        if (File.GetUnixFileMode(stream.SafeFileHandle) != mode)
            File.SetUnixFileMode(stream.SafeFileHandle, mode);
        return stream;
    }

    private void Explained(Action action)
    {
        string? cause = this switch
        {
            _ when Directory.Exists(path) => "it is a folder",
            _ when Paths.Descriptor(path) is not null => null,
            _ => new FileInfo(path) is { Exists: true, IsReadOnly: true } ? "it is read-only" : null,
        };
        if (cause is not null)
            throw new AgeingException($"{name} cannot be written: {cause}");
        try
        {
            action();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            cause = fault switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException or FileNotFoundException => "permission is denied",
                _ => "it is locked or closed, or the disk is full or read-only",
            };
            throw new AgeingException($"{name} cannot be written: {cause}", fault);
        }
    }
}
