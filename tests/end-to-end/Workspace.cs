using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Ageing.Cli;
using Ageing.Scripts;

namespace Ageing.EndToEnd;

public sealed record Outcome(int Exit, string Output, string Error)
{
    public JsonArray Tables => JsonNode.Parse(Output)!["tables"]!.AsArray();
}

/// <summary>
/// A folder of its own, in which a test runs the command: in this process, or else the build that AGEING_COMMAND names.
/// </summary>
public abstract class Workspace : IDisposable
{
    protected static string Repository { get; } = FindRepository();

    protected string Folder { get; } = Directory.CreateTempSubdirectory("ageing-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected Outcome Ageing(params string[] arguments) => Piped("", arguments);

    protected Outcome Piped(string input, params string[] arguments) =>
        Piped(System.Text.Encoding.UTF8.GetBytes(input), arguments);

    protected Outcome Piped(byte[] input, params string[] arguments)
    {
        if (Environment.GetEnvironmentVariable("AGEING_COMMAND") is { Length: > 0 } command)
            return InProcessOfItsOwn(command, input, arguments);
        using StringWriter output = new(),
            error = new();
        int exit = CommandLine.Run(arguments, new(new MemoryStream(input), output, error, Folder));
        return new(exit, output.ToString(), error.ToString());
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    protected Lifetimes Read(string file, string options)
    {
        Write("a.csv", file);
        var interpreter = new Interpreter(new() { Folder = Folder });
        interpreter.Run($"data \"a.csv\" {options}");
        return interpreter.Session.Sample;
    }

    protected void CopyExamples()
    {
        foreach (string file in Directory.GetFiles(Path.Combine(Repository, "examples")))
            File.Copy(file, PathOf(Path.GetFileName(file)));
    }

    /// <summary>The least that Excel accepts as a workbook. A cell is a number or a string.</summary>
    protected void WriteWorkbook(string name, params (string Name, object[][] Rows)[] sheets)
    {
        const string Schemas = "http://schemas.openxmlformats.org",
            Main = $"xmlns='{Schemas}/spreadsheetml/2006/main'";
        using ZipArchive archive = ZipFile.Open(PathOf(name), ZipArchiveMode.Create);
        string listed = string.Concat(
            sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>")
        );
        string linked = string.Concat(
            sheets.Select(
                (_, i) =>
                    $"<Relationship Id='r{i}' Type='{Schemas}/officeDocument/2006/relationships/worksheet' "
                    + $"Target='worksheets/s{i}.xml'/>"
            )
        );
        Add(
            "xl/workbook.xml",
            $"<workbook {Main} "
                + $"xmlns:r='{Schemas}/officeDocument/2006/relationships'><sheets>{listed}</sheets></workbook>"
        );
        Add(
            "xl/_rels/workbook.xml.rels",
            $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{linked}</Relationships>"
        );
        for (int i = 0; i < sheets.Length; i++)
            Add(
                $"xl/worksheets/s{i}.xml",
                $"<worksheet {Main}><sheetData>{string.Concat(sheets[i].Rows.Select(Row))}</sheetData></worksheet>"
            );

        static string Row(object[] cells, int row)
        {
            string inside = string.Concat(cells.Select((cell, i) => Cell(cell, $"{(char)('A' + i)}{row + 1}")));
            return $"<row r='{row + 1}'>{inside}</row>";
        }

        static string Cell(object cell, string place) =>
            cell is string
                ? $"<c r='{place}' t='inlineStr'><is><t>{cell}</t></is></c>"
                : FormattableString.Invariant($"<c r='{place}'><v>{cell}</v></c>");

        void Add(string entry, string xml)
        {
            using var writer = new StreamWriter(archive.CreateEntry(entry).Open());
            writer.Write(xml);
        }
    }

    private Outcome InProcessOfItsOwn(string command, byte[] input, string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(command, arguments)
            {
                WorkingDirectory = Folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        Task<string> output = Drained(process.StandardOutput),
            error = Drained(process.StandardError);
        try
        {
            using Stream pipe = process.StandardInput.BaseStream;
            pipe.Write(input);
        }
        catch (IOException)
        {
            // The command may refuse its input before it has read it all.
        }
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);

        static Task<string> Drained(StreamReader reader) =>
            Task.Factory.StartNew(reader.ReadToEnd, TaskCreationOptions.LongRunning);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Ageing.sln")))
            folder = folder.Parent!;
        return folder.FullName;
    }
}
