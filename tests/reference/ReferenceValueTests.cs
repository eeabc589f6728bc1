using System.Globalization;
using Ageing.Laws;

namespace Ageing.Reference;

/// <summary>Every family against references.csv, which make_references.py writes with mpmath.</summary>
public class ReferenceValueTests
{
    private static readonly string[] Integrated = ["mean", "variance", "mrl", "shannon"];

    private static readonly Lazy<(string Family, bool IsIntegral, double Error, string Case)[]> Errors = new(() =>
    {
        string[][] rows = [.. File.ReadLines(Beside("references.csv")).Skip(1).Select(line => line.Split(';'))];
        string[] statements =
        [
            .. rows.Select(row => $"model {row[0]}; evaluate {row[1]}{(row[2] == "" ? "" : " at " + row[2])}"),
        ];
        IReadOnlyList<ResultTable> tables = Script.Run(string.Join('\n', statements)).Tables;
        return
        [
            .. rows.Select(
                (row, i) =>
                    (
                        row[0].Split('(')[0],
                        Integrated.Contains(row[1]),
                        RelativeError(double.Parse(row[3], CultureInfo.InvariantCulture), tables[i].Column("value")[0]),
                        statements[i]
                    )
            ),
        ];
    });

    [Theory]
    [MemberData(nameof(ConformanceTests.Names), MemberType = typeof(ConformanceTests))]
    public void Values_match_mpmath_in_both_tails(string family)
    {
        var cases = Errors.Value.Where(one => one.Family == family).ToList();
        Assert.True(cases.Count > 100, "the family needs reference values");
        Assert.All(cases, one => Assert.True(one.Error <= (one.IsIntegral ? 1e-8 : 1e-11), $"{one.Case}: {one.Error}"));
    }

    [Fact]
    public void The_manual_lists_every_family_with_an_error_that_holds()
    {
        string[] manual = File.ReadAllLines(Beside("families.md"));
        string[] expected = [.. Catalogue.All.Select(Row)];
        File.WriteAllLines(Beside("families.rows.md"), expected);
        foreach ((Family family, string row) in Catalogue.All.Zip(expected))
        {
            // The last digits differ between processors, so a stated error may be beaten or missed by a little.
            string start = string.Join('|', row.Split('|')[..^3]);
            string? found = Array.Find(manual, line => line.StartsWith(start, StringComparison.Ordinal));
            Assert.True(found is not null, $"docs/families.md needs the row: {row}");
            double[] stated =
            [
                .. found.Split('|')[^3..^1].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            ];
            Assert.True(Worst(family, false) <= 4 * stated[0] && Worst(family, true) <= 4 * stated[1], row);
        }
    }

    private static double Worst(Family family, bool integrals) =>
        Errors.Value.Where(one => one.Family == family.Name && one.IsIntegral == integrals).Max(one => one.Error);

    private static string Row(Family family)
    {
        (string shape, string r, string scipy) = family.Card;
        return $"| `{family.Signature}` | {family.Formula} | {shape} | "
            + $"{Code(r)} | {Code(scipy)} | {Error(false)} | {Error(true)} |";

        static string Code(string text) => text == "" ? "–" : $"`{text}`";
        string Error(bool integrals) =>
            Math.Max(Worst(family, integrals), 2e-16).ToString("0e0", CultureInfo.InvariantCulture);
    }
}
