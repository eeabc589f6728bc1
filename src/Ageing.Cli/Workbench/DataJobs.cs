using Microsoft.AspNetCore.Http;

namespace Ageing.Cli.Workbench;

/// <summary>The work behind the page's Data view.</summary>
internal static class DataJobs
{
    private const int RowsShown = 100;
    private const int LongestCell = 60;

    public static Reply Preview(DataRequest request, Desk desk)
    {
        Func<Stream> open =
            desk.Options.Files!.GetValueOrDefault(request.File)
            ?? throw new Refusal(StatusCodes.Status410Gone, "This file is no longer here. Add it again.");
        var preview = FilePreview.Of(request.File, open, request.Reading, cancellation: desk.Job.Cancellation);
        return new()
        {
            Sheet = new(
                preview.Columns,
                preview.Used,
                [.. preview.Rows.Take(RowsShown).Select(row => row.Select(Clipped).ToArray())],
                preview.Taken,
                [.. preview.Codes.Select(code => new Code(code.Code, code.Meaning))],
                preview.Sample is { } sample ? Count(sample) : null,
                preview.Problem,
                preview.Choices
            ),
        };
    }

    public static Reply Analyse(DataRequest request, Desk desk)
    {
        AnalysisRequest asking = (request.Asking ?? new()) with { NamesFlags = false };
        Job job = desk.Job;
        Analysis analysis = asking.AnalyseFile(request.File, request.Reading, desk.Options, job, job.Cancellation);
        ResultTable findings = analysis.Result.Tables[^1];
        IEnumerable<Finding> ofColumns =
            from row in Enumerable.Range(0, findings.Rows.Count)
            let column = findings[row, "column"] as string
            where column is not null
            select new Finding((string)findings[row, "code"]!, column);
        return new() { Report = new(analysis.ToHtml(), analysis.Script, [.. ofColumns]) };
    }

    private static Tally Count(Lifetimes sample)
    {
        double suspended = sample.Where(row => row.Kind == ObservationKind.Right).Sum(row => row.Count);
        return new(sample.Units - suspended, sample.Units - suspended - sample.Failures, suspended);
    }

    private static string Clipped(string cell) => cell.Length > LongestCell ? cell[..LongestCell] + "…" : cell;
}
