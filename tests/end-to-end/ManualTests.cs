using System.Text.RegularExpressions;

namespace Ageing.EndToEnd;

/// <summary>Runs the examples, and every example in the manual.</summary>
public partial class ManualTests : Workspace
{
    public static TheoryData<string> Examples => Files("examples", "*.age");

    public static TheoryData<string> Pages => ["README.md", "src/PACKAGE.md", .. Files("docs", "*.md").Cast<string>()];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_runs_with_fewer_replicates(string name)
    {
        CopyExamples();
        string script = Replicates().Replace(File.ReadAllText(Path.Combine(Repository, name)), "simulate 20");
        Outcome outcome = Piped(script, "run", "-", "--format", "json");
        Assert.Equal((0, ""), (outcome.Exit, outcome.Error));
        Assert.All(outcome.Tables, table => Assert.NotEmpty(table!["rows"]!.AsArray()));
    }

    /// <summary>
    /// An <c>age</c> block runs, an <c>output</c> block is part of what the last one printed, a block named for a file
    /// is saved as that file, and every line of a <c>csharp</c> block is in the code.
    /// </summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void A_page_is_true(string name)
    {
        CopyExamples();
        string page = File.ReadAllText(Path.Combine(Repository, name)),
            printed = "";
        string code =
            File.ReadAllText(Path.Combine(Repository, "examples/embedding/Program.cs"))
            + File.ReadAllText(Path.Combine(Repository, "src/Ageing.Core/Laws/Families/Rayleigh.cs"));
        foreach (Match block in Block().Matches(page))
        {
            (string kind, string file, string text) = (
                block.Groups[1].Value,
                block.Groups[2].Value,
                block.Groups[3].Value
            );
            if (file.Length > 0)
            {
                Write(file, text);
            }
            else if (kind == "age" || (kind == "sh" && text.StartsWith("ageing analyse", StringComparison.Ordinal)))
            {
                Outcome outcome =
                    kind == "age"
                        ? Piped(text, "run", "-")
                        : Ageing(text.Replace("examples/", "").Trim().Split(' ')[1..]);
                Assert.True(outcome.Exit == 0, text + outcome.Error);
                printed = outcome.Output;
            }
            else if (kind is "output" or "csharp")
            {
                Assert.All(text.Split('\n'), line => Assert.Contains(line.Trim(), kind == "output" ? printed : code));
            }
        }
        Assert.All(Link().Matches(page), link =>
            Assert.True(
                Path.Exists(Path.Combine(Repository, Path.GetDirectoryName(name)!, link.Groups[1].Value)),
                link.Value
            )
        );
    }

    private static TheoryData<string> Files(string folder, string pattern) =>
        [
            .. Directory
                .GetFiles(Path.Combine(Repository, folder), pattern, SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Repository, path)),
        ];

    [GeneratedRegex(@"simulate \d+")]
    private static partial Regex Replicates();

    [GeneratedRegex(@"^```(\w+) ?(\S*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!https:)([^)#]+)")]
    private static partial Regex Link();
}
