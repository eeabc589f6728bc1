using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ageing.Compatibility;

/// <summary>
/// What was written against a release still runs, and gives the tables that it gave. A later release may add columns
/// after a table's own, and tables after a statement's own.
/// </summary>
public sealed class ReleaseTests : IDisposable
{
    private const string Unpromised = "*";

    // A seed draws the same sample, up to the processor's last digits. Other numbers end where a search stopped.
    private const double SampleTolerance = 1e-12;
    private const double Tolerance = 1e-6;

    private static readonly string Release = Path.Combine(AppContext.BaseDirectory, "release-1");
    private static readonly JsonArray Commands = JsonNode.Parse(Read("commands.json"))!.AsArray();

    private readonly string _folder = Directory.CreateTempSubdirectory("ageing-").FullName;

    public ReleaseTests()
    {
        foreach (string file in Directory.GetFiles(Path.Combine(Release, "files")))
            File.Copy(file, Path.Combine(_folder, Path.GetFileName(file)));
    }

    public static TheoryData<string> Names => [.. Commands.Select(command => (string)command!["name"]!)];

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_released_command_gives_what_it_gave(string name)
    {
        JsonNode command = Commands.Single(one => (string)one!["name"]! == name)!;
        JsonNode[] frozen = [.. Read($"results/{name}.jsonl").Trim().Split('\n').Select(line => JsonNode.Parse(line)!)];
        (int exit, string output) = Run("ageing.dll", Strings(command["arguments"]), (string?)command["input"]);
        if (command["output"] is { } file)
            output = File.ReadAllText(Path.Combine(_folder, (string)file!));

        Assert.Equal((int)frozen[0]["exit"]!, exit);
        if (command["pattern"] is { } pattern)
        {
            Assert.Matches((string)pattern!, output);
            return;
        }
        JsonNode result = JsonNode.Parse(output)!;
        Assert.All(["schema", "seed"], key => Assert.Equal((int)frozen[0][key]!, (int)result[key]!));
        var tables = new Queue<JsonNode>(result["tables"]!.AsArray()!);
        foreach (JsonNode table in frozen[1..])
            AssertSame(table, Next(tables, table));
    }

    [Fact]
    public void The_released_example_prints_what_it_printed()
    {
        (int exit, string output) = Run("Ageing.Compatibility.dll", [], input: null);
        Assert.Equal(0, exit);
        Assert.All(Read("printed.txt").Trim().Split('\n'), line => Assert.Contains(line, output));
    }

    private static string Read(string file) => File.ReadAllText(Path.Combine(Release, file));

    private static string[] Strings(JsonNode? array) => [.. array!.AsArray().Select(item => (string)item!)];

    private static JsonNode Next(Queue<JsonNode> tables, JsonNode frozen)
    {
        while (tables.TryDequeue(out JsonNode? table))
        {
            if (Title(table) == Title(frozen))
                return table;
        }
        throw new InvalidOperationException($"There is no table {Title(frozen)}.");
    }

    private static string Title(JsonNode table) => $"{table["name"]} of '{table["statement"]}'";

    private static void AssertSame(JsonNode frozen, JsonNode table)
    {
        string[] columns = Strings(frozen["columns"]);
        double tolerance = (string)frozen["name"]! is "observations" or "data" ? SampleTolerance : Tolerance;
        Assert.Equal(frozen["rows"]!.AsArray().Count, table["rows"]!.AsArray().Count);
        foreach ((JsonNode? was, JsonNode? now) in frozen["rows"]!.AsArray().Zip(table["rows"]!.AsArray()))
        {
            Assert.Equal(columns, now!.AsObject().Select(cell => cell.Key).Take(columns.Length));
            foreach ((string column, JsonNode? cell) in columns.Zip(was!.AsArray()))
            {
                bool agrees = IsSupremum(column, cell, now) || Agrees(cell, now[column], tolerance);
                Assert.True(agrees, $"{Title(frozen)}: {column} was {cell} in {now}");
            }
        }
    }

    // A fit with no maximum had no loglik, and has its supremum. The reference tests hold that to its value.
    private static bool IsSupremum(string column, JsonNode? was, JsonNode row) =>
        column == "loglik" && was is null && (string?)row["status"] == "no_maximum";

    private static bool Agrees(JsonNode? was, JsonNode? now, double tolerance) =>
        was?.GetValueKind() == JsonValueKind.Number && now?.GetValueKind() == JsonValueKind.Number
            ? Math.Abs((double)was - (double)now) <= tolerance * Math.Abs((double)was)
            : was?.ToString() == Unpromised || JsonNode.DeepEquals(was, now);

    private (int Exit, string Output) Run(string assembly, string[] arguments, string? input)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, assembly), .. arguments])
        {
            WorkingDirectory = _folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.BeginErrorReadLine();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }
}
