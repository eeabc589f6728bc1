using System.Diagnostics;

namespace Ageing.WorkbenchTests;

/// <summary>The server in a process and a folder of its own: this build, or the one in AGEING_COMMAND.</summary>
public sealed class Served : IDisposable
{
    private readonly Process _process;

    /// <summary>It believes that it has one core, so that a second run is one too many.</summary>
    public Served(string port = "0")
    {
        string[] arguments = ["serve", "--no-browser", "--port", port];
        ProcessStartInfo start = Environment.GetEnvironmentVariable("AGEING_COMMAND") is { Length: > 0 } command
            ? new(command, arguments)
            : new("dotnet", [Path.Combine(AppContext.BaseDirectory, "ageing.dll"), .. arguments]);
        (start.WorkingDirectory, start.RedirectStandardOutput, start.RedirectStandardError) = (Folder, true, true);
        start.Environment["DOTNET_PROCESSOR_COUNT"] = "1";
        _process = Process.Start(start)!;
        Address = _process.StandardOutput.ReadLine() ?? "";
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("ageing-").FullName;

    /// <summary>The first line that it printed.</summary>
    public string Address { get; }

    public int Port => new Uri(Address).Port;

    public (int Exit, string Error) Ending()
    {
        string error = _process.StandardError.ReadToEnd();
        _process.WaitForExit();
        return (_process.ExitCode, error);
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
        Directory.Delete(Folder, recursive: true);
    }
}
