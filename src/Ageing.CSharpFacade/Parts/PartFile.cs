using System.Reflection;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ageing.Parts;

/// <summary>What makes some parts the parts of one run.</summary>
/// <param name="Version">The build of Ageing.</param>
/// <param name="Script">The script's text.</param>
/// <param name="Seed">The seed at its start.</param>
/// <param name="Count">How many parts there are.</param>
/// <param name="Data">Each sample that the studies rest on: what the script calls it, and its digest.</param>
internal sealed record RunRecord(
    string Version,
    string Script,
    long Seed,
    int Count,
    ValueList<(string Name, string Digest)> Data
)
{
    public static string ThisVersion { get; } =
        typeof(RunRecord).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>How it differs from another, as a phrase; null if it does not.</summary>
    public string? Difference(RunRecord other) =>
        this switch
        {
            _ when Script != other.Script => "another script",
            _ when Seed != other.Seed => FormattableString.Invariant($"seed {Seed}, not {other.Seed}"),
            _ when Count != other.Count => $"{Counted(Count, "part")}, not {Exact(other.Count)}",
            _ when Version != other.Version => $"version {Version}, not {other.Version}",
            _ when !Data.Equals(other.Data) => "other data",
            _ => null,
        };
}

/// <summary>One part as a file: a line of JSON, and then a line with that line's SHA-256.</summary>
/// <param name="Run">The run that it belongs to.</param>
/// <param name="Number">Which part, from 1.</param>
/// <param name="Name">What errors call the script.</param>
/// <param name="Folder">Where the script's paths start, from the part's own folder.</param>
/// <param name="Chunks">Its results.</param>
internal sealed record PartFile(RunRecord Run, int Number, string Name, string Folder, byte[] Chunks)
{
    private const string Opening = "{\"format\":\"ageing part\",";

    /// <exception cref="AgeingException">The file cannot be read, is no part, or is damaged.</exception>
    public static PartFile Read(string path, string name)
    {
        try
        {
            using var reader = new StreamReader(path);
            var start = new char[Opening.Length];
            if (!start.AsSpan(0, reader.ReadBlock(start)).SequenceEqual(Opening))
                throw new AgeingException($"{name} is not a part of a study");
            string line = Opening + reader.ReadLine();
            return reader.ReadLine() == Digest(line) ? Parse(JsonNode.Parse(line)!) : throw Damaged();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            bool isAbsent = fault is FileNotFoundException or DirectoryNotFoundException;
            throw new AgeingException($"{name} {(isAbsent ? "does not exist" : "cannot be read")}", fault);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or FormatException)
        {
            throw Damaged();
        }

        AgeingException Damaged() => new($"{name} is damaged or cut short");
    }

    public void Write(TextWriter writer)
    {
        var data = new JsonArray([
            .. Run.Data.Select(one => new JsonObject { ["name"] = one.Name, ["sha256"] = one.Digest }),
        ]);
        string line = new JsonObject
        {
            ["format"] = "ageing part",
            ["version"] = Run.Version,
            ["part"] = Number,
            ["of"] = Run.Count,
            ["seed"] = Run.Seed,
            ["name"] = Name,
            ["folder"] = Folder,
            ["script"] = Run.Script,
            ["data"] = data,
            ["chunks"] = Convert.ToBase64String(Chunks),
        }.ToJsonString();
        writer.Write($"{line}\n{Digest(line)}\n");
    }

    private static string Digest(string line) =>
        Convert.ToHexStringLower(SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(line)));

    private static PartFile Parse(JsonNode part)
    {
        var run = new RunRecord(
            Text(part, "version"),
            Text(part, "script"),
            (long)Field(part, "seed"),
            (int)Field(part, "of"),
            [.. Field(part, "data").AsArray().Select(one => (Text(one, "name"), Text(one, "sha256")))]
        );
        byte[] chunks = Convert.FromBase64String(Text(part, "chunks"));
        return new(run, (int)Field(part, "part"), Text(part, "name"), Text(part, "folder"), chunks);

        static JsonNode Field(JsonNode? node, string key) => node?[key] ?? throw new FormatException();

        static string Text(JsonNode? node, string key) => (string)Field(node, key)!;
    }
}
