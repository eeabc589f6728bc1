using System.Text;

namespace Ageing.Reports;

/// <summary>Writes a file whole or not at all, so that a failed run leaves an earlier one as it was.</summary>
internal static class AtomicFile
{
    /// <param name="path">Where to write.</param>
    /// <param name="name">What to call the file in a message.</param>
    /// <param name="write">Writes the text.</param>
    public static void Write(string path, string name, Action<TextWriter> write)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (
                var writer = new StreamWriter(new FileStream(temporary, FileMode.CreateNew), new UTF8Encoding(false))
            )
                write(writer);
            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new AgeingException(
                $"{name} cannot be written: "
                    + fault switch
                    {
                        DirectoryNotFoundException => "its folder does not exist",
                        _ when Directory.Exists(path) => "it is a folder",
                        UnauthorizedAccessException => "permission is denied",
                        _ => "it is locked, or the disk is full",
                    },
                fault
            );
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
