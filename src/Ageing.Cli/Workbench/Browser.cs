using System.ComponentModel;
using System.Diagnostics;

namespace Ageing.Cli.Workbench;

/// <summary>
/// Opens an address in the user's browser. Every local user can read a process's arguments, so the browser is given
/// only a private file that leads there.
/// </summary>
internal sealed class Browser : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("ageing-");

    /// <summary>Null, with a word to the user, if no browser can be started.</summary>
    public static Browser? Open(string address, TextWriter error)
    {
        Browser? browser = null;
        try
        {
            browser = new();
            string file = Path.Combine(browser._folder.FullName, "workbench.html");
            File.WriteAllText(file, $"<!DOCTYPE html><meta http-equiv=\"refresh\" content=\"0; url={address}\">");
            Process.Start(new ProcessStartInfo(file) { UseShellExecute = true })?.Dispose();
            return browser;
        }
        catch (Exception fault) when (fault is Win32Exception or IOException or UnauthorizedAccessException)
        {
            browser?.Dispose();
            error.Write("No browser could be started, so open the address yourself.\n");
            return null;
        }
    }

    public void Dispose()
    {
        if (Directory.Exists(_folder.FullName))
            _folder.Delete(recursive: true);
    }
}
