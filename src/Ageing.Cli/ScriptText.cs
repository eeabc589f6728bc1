using System.Text;

namespace Ageing.Cli;

/// <summary>A script as it was read. It is read just once, since it may come from a pipe.</summary>
/// <param name="Text">The script.</param>
/// <param name="IsInFolder">Whether it is an ordinary file, beside which its own files are to be found.</param>
internal sealed record ScriptText(string Text, bool IsInFolder)
{
    /// <param name="terminal">The surroundings.</param>
    /// <param name="file">Its name; null for standard input.</param>
    public static ScriptText Read(Terminal terminal, string? file)
    {
        if (file is null)
            return new(Decode(terminal.Input), IsInFolder: false);
        string path = terminal.FullPath(file);
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return new(Decode(stream), stream.CanSeek && Scripts.Paths.Descriptor(path) is null);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string cause = File.Exists(path) ? "it cannot be read" : "there is no such file";
            throw new CommandException(
                $"{file}: {(Directory.Exists(path) ? "this is a folder, not a script" : cause)}"
            );
        }
    }

    private static string Decode(Stream stream)
    {
        // A character takes at most four bytes, and one past the limit is enough for the compiler to refuse it.
        using var bytes = new MemoryStream();
        var buffer = new byte[8192];
        for (
            long most = 4L * new Limits().ScriptLength + 8;
            bytes.Length <= most && stream.Read(buffer) is > 0 and var count;

        )
            bytes.Write(buffer, 0, count);
        try
        {
            return As(new UTF8Encoding(true, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            return As(CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        }

        string As(Encoding encoding)
        {
            bytes.Position = 0;
            using var reader = new StreamReader(bytes, encoding, leaveOpen: true);
            return reader.ReadToEnd();
        }
    }
}
