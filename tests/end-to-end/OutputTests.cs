using System.Diagnostics;
using System.Runtime.Versioning;

namespace Ageing.EndToEnd;

/// <summary>What writing does to files, pipes and logs, and how the process treats its streams.</summary>
[UnsupportedOSPlatform("windows")]
public class OutputTests : Workspace
{
    private const string Mean = "model Exponential(4); evaluate mean";

    [UnixFact]
    public void A_replaced_file_keeps_its_permissions()
    {
        Write("a.csv", "old");
        File.SetUnixFileMode(PathOf("a.csv"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        Assert.Equal(0, Ageing("run", "-e", Mean, "-o", "a.csv").Exit);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(PathOf("a.csv")));
        Assert.Contains("0.25", File.ReadAllText(PathOf("a.csv")));
    }

    [UnixFact]
    public void A_read_only_file_is_refused_before_the_work_starts()
    {
        Write("a.csv", "old");
        File.SetUnixFileMode(PathOf("a.csv"), UnixFileMode.UserRead);
        Assert.Contains("read-only", Ageing("run", "-e", "data bearings; plot ai to \"f.svg\"", "-o", "a.csv").Error);
        Assert.Equal("old", File.ReadAllText(PathOf("a.csv")));
        Assert.Single(Directory.GetFiles(Folder));
    }

    [UnixFact]
    public void A_link_is_followed_before_its_parent_is_taken()
    {
        Directory.CreateSymbolicLink(PathOf("link"), Directory.CreateDirectory(PathOf("real/deep")).FullName);
        Ageing("run", "-e", Mean, "-o", "link/../a.txt");
        Assert.True(File.Exists(PathOf("real/a.txt")));
    }

    [UnixFact]
    public void A_log_and_a_pipe_are_written_straight_to()
    {
        Shell($"""
            echo first > log; ageing run -e '{Mean}' --format csv -o /dev/stdout >> log
            mkfifo pipe.csv; cat pipe.csv >> log & ageing run -e '{Mean}' -o pipe.csv; wait
            test -p pipe.csv && echo last >> log
            """);
        const string Table = "function,t,value\nmean,,0.25\n";
        Assert.Equal($"first\n{Table}{Table}last\n", File.ReadAllText(PathOf("log")));
    }

    [UnixFact]
    public void A_script_from_a_pipe_is_read_once_and_finds_files_in_the_working_folder()
    {
        Write("a.csv", "hours\n7\n");
        Assert.Contains(
            "a.csv,1,1",
            Shell("""printf '# caf\351\ndata "a.csv"' | ageing run /dev/stdin --format csv""")
        );
    }

    [Fact]
    public void Analyse_reads_standard_input() =>
        Assert.Contains("3 units: 2 failed", Piped("hours,status\n5,F\n9,F\n12,S\n", "analyse", "-").Output);

    [Fact]
    public void A_misspelt_flag_is_named() =>
        Assert.Contains(
            "'--tiem' is not a command or an option here; did you mean '--time'?",
            Ageing("analyse", "--tiem", "Hours", "a.csv").Error
        );

    [Fact]
    public void Every_note_in_a_csv_is_a_comment_with_no_formula_in_it()
    {
        Write("a.csv", "hours,\"x,=1+1\"\n5,a\n");
        string[] notes = Ageing("run", "-e", "data \"a.csv\"", "--format", "csv").Output.TrimEnd().Split('\n')[2..];
        Assert.All(notes, note => Assert.StartsWith("# ", note));
        Assert.Contains("# The column 'x,'=1+1' is not used.", notes);
    }

    [Fact]
    public void Latex_keeps_every_row_and_column_and_has_only_plain_letters()
    {
        Assert.DoesNotMatch(
            "[^\\x00-\\x7f]",
            Ageing("families", "--format", "latex").Output.Replace("é", "e", StringComparison.Ordinal)
        );
        string latex = Ageing(
            "run",
            "-e",
            "model Exponential(1); evaluate hazard at 1..300",
            "--format",
            "latex"
        ).Output;
        string[] floats = latex.Split("\\begin{table}");
        Assert.Equal(300, floats.Sum(Rows));
        Assert.InRange(floats.Max(Rows), 20, 40);

        static int Rows(string text) => text.Split("\nhazard & ").Length - 1;
    }

    [Fact]
    public void A_figure_that_cannot_be_drawn_says_so()
    {
        string page = Analysis.Of(Lifetimes.Of(1e-300, 1, 1e300)).ToHtml();
        Assert.Contains("cannot be drawn", page);
        Assert.DoesNotContain("exception", page, StringComparison.OrdinalIgnoreCase);
    }

    private string Shell(string commands)
    {
        string command = Path.Combine(AppContext.BaseDirectory, "ageing.dll");
        var start = new ProcessStartInfo("sh", ["-c", $"ageing() {{ dotnet '{command}' \"$@\"; }}\n{commands}"])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
        };
        using Process shell = Process.Start(start)!;
        return shell.StandardOutput.ReadToEnd();
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "This needs a Unix system." : null;
    }
}
