using System.Text.Json.Serialization;

namespace Ageing.Cli.Workbench;

/// <summary>The JSON between the page and the server, which page/messages.js describes for the other side.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    UseStringEnumConverter = true,
    IncludeFields = true
)]
[JsonSerializable(typeof(DataRequest))]
[JsonSerializable(typeof(ScriptRequest))]
[JsonSerializable(typeof(DownloadRequest))]
[JsonSerializable(typeof(Reply))]
internal sealed partial class Messages : JsonSerializerContext;

internal sealed record DataRequest(string File, ReadOptions Reading, AnalysisRequest? Asking = null);

internal sealed record ScriptRequest(string Script, int? Caret = null);

internal sealed record DownloadRequest(int Run, int Table, string Format);

/// <summary>One line of an answer. Only the parts that concern its request are set.</summary>
internal sealed record Reply
{
    public double? Progress { get; init; }
    public bool? Stopped { get; init; }
    public string? Error { get; init; }
    public FileList? Files { get; init; }
    public Sheet? Sheet { get; init; }
    public Report? Report { get; init; }
    public IReadOnlyList<ScriptMark>? Marks { get; init; }
    public Offer? Offer { get; init; }
    public IReadOnlyList<ScriptError>? Errors { get; init; }
    public Results? Results { get; init; }
    public string? Text { get; init; }
}

internal sealed record FileList(string[] Uploads, string[] Examples);

/// <summary>A file as it reads: see <see cref="FilePreview"/>.</summary>
internal sealed record Sheet(
    IReadOnlyList<string> Columns,
    IReadOnlyList<string> Used,
    IEnumerable<string[]> Rows,
    ReadOptions Taken,
    IEnumerable<Code> Codes,
    Tally? Tally,
    string? Problem,
    IReadOnlyList<ReadChoice> Choices
);

internal sealed record Code(string Text, ObservationKind? Meaning);

/// <summary>The units of each kind. Those that an inspection found failed are among the failed.</summary>
internal sealed record Tally(double Failed, double Found, double Suspended);

internal sealed record Report(string Html, string Script, IEnumerable<Finding> Findings);

internal sealed record Finding(string Code, string Column);

internal sealed record Offer(int Start, IReadOnlyList<string> Words);

/// <summary>The tables of a run, and the number by which downloads ask for it.</summary>
internal sealed record Results(int Run, bool ChecksHold, IEnumerable<Shown> Tables, int LeftOut);

internal sealed record Shown(string Name, string Html, int Rows, int RowsShown);
