namespace Ageing.EndToEnd;

/// <summary>Studies that are run in parts and merged.</summary>
public class PartTests : Workspace
{
    private const string Study = """
        data "pumps.csv"
        fit Weibull
        simulate 150 samples of 8, 20 { fit Weibull by mle, mps }
        sample 30
        fit Gamma
        simulate 70 samples of 25 from Weibull(2, 3) { estimate ai kernel }
        evaluate mean
        """;

    public PartTests()
    {
        CopyExamples();
        Write("s.age", Study);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(40)]
    public void Merged_parts_equal_one_run_to_the_last_digit(int count)
    {
        string[] parts = [.. Enumerable.Range(1, count).Select(i => Part(i, count, "--seed", "5")).Reverse()];
        Outcome whole = Ageing("run", "s.age", "--seed", "5", "--format", "json");
        Assert.Equal((0, ""), (whole.Exit, whole.Error));
        Assert.Equal(whole, Ageing(["merge", .. parts, "--format", "json"]));
    }

    [Fact]
    public void A_merged_report_has_the_figures_of_one_run()
    {
        string paper = File.ReadAllText(PathOf("new-distribution.age"));
        Write("s.age", System.Text.RegularExpressions.Regex.Replace(paper, @"simulate \d+", "simulate 40"));
        Outcome merged = Ageing("merge", Part(1, 2), Part(2, 2), "--format", "html");
        Assert.Contains("<svg", merged.Output);
        Assert.Equal(Ageing("run", "s.age", "--format", "html"), merged);
    }

    [Fact]
    public void Only_that_very_part_is_skipped()
    {
        string part = Part(1, 2), before = File.ReadAllText(PathOf(part));
        Assert.Contains("holds this part already", Ageing("run", "s.age", "--part", "1/2", "-o", part).Error);

        Write(part, before[..^80]);
        Assert.Equal(before, File.ReadAllText(PathOf(Part(1, 2))));
        Assert.NotEqual(before, File.ReadAllText(PathOf(Part(1, 2, "--seed", "9"))));
    }

    [Fact]
    public void Missing_and_repeated_parts_are_named()
    {
        File.Copy(PathOf(Part(2, 6)), PathOf("copy.part"));
        Refused(
            "part 2 is repeated, in parts/2.part and copy.part; parts 1,4-6 of 6 are missing",
            "parts/2.part",
            "copy.part",
            Part(3, 6)
        );
    }

    [Fact]
    public void Foreign_parts_are_named()
    {
        string[] parts = [Part(1, 3), Part(2, 3), "parts/3.part"];
        Part(3, 3, "--seed", "9");
        Refused("parts/3.part came from seed 9", parts);
        Part(3, 4);
        Refused("parts/3.part came from 4 parts, not 3", parts);
        Write("s.age", Study.Replace("150", "151"));
        Part(3, 3);
        Refused("parts/3.part came from another script", parts);
    }

    [Fact]
    public void Damaged_parts_and_other_files_are_named()
    {
        string part = Part(1, 1);
        Write(part, File.ReadAllText(PathOf(part)).Replace("simulate 70", "simulate 71"));
        Refused(
            "parts/1.part is damaged or cut short; s.age is not a part of a study; no.part does not exist",
            part,
            "s.age",
            "no.part"
        );
    }

    [Fact]
    public void Data_that_changed_are_noticed()
    {
        string[] parts = [Part(1, 3), Part(2, 3), Part(3, 3)];
        File.WriteAllLines(PathOf("pumps.csv"), File.ReadAllLines(PathOf("pumps.csv"))[..^1]);
        Refused("changed after the parts were made", parts);
        Part(3, 3);
        Refused("parts/3.part came from other data", parts);
    }

    [Theory]
    [InlineData("counted from 1", "s.age", "--part", "0/3", "-o", "a.part")]
    [InlineData("counted from 1", "s.age", "--part", "4/3", "-o", "a.part")]
    [InlineData("as in 3/40", "s.age", "--part", "3", "-o", "a.part")]
    [InlineData("written to a file", "s.age", "--part", "1/3")]
    [InlineData("no 'simulate'", "-e", "data bearings", "--part", "1/3", "-o", "a.part")]
    public void A_misused_flag_is_explained(string words, params string[] arguments)
    {
        Outcome outcome = Ageing(["run", .. arguments]);
        Assert.Equal(2, outcome.Exit);
        Assert.Contains(words, outcome.Error);
        Assert.False(File.Exists(PathOf("a.part")));
    }

    [Fact]
    public void A_part_that_is_stopped_leaves_nothing()
    {
        using var stop = new CancellationTokenSource();
        const string Long = "simulate 100000 samples of 20 from Weibull(2, 1) { fit Weibull }";
        Assert.ThrowsAny<OperationCanceledException>(() =>
            StudyParts.Run(Long, 1, 2, PathOf("parts/1.part"), progress: new Stopper(stop), cancellation: stop.Token)
        );
        Assert.Empty(Directory.GetFiles(PathOf("parts")));
    }

    private string Part(int number, int count, params string[] flags)
    {
        string name = $"parts/{number}.part";
        Assert.Equal(new(0, "", ""), Ageing(["run", "s.age", "--part", $"{number}/{count}", "-o", name, .. flags]));
        return name;
    }

    private void Refused(string words, params string[] parts)
    {
        Outcome outcome = Ageing(["merge", .. parts]);
        Assert.Equal((3, ""), (outcome.Exit, outcome.Output));
        Assert.Contains(words, outcome.Error);
    }

    private sealed class Stopper(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value) => stop.Cancel();
    }
}
