namespace Ageing.EndToEnd;

/// <summary>Files with modes, limits and repairs.</summary>
public class LogTests : Workspace
{
    [Theory]
    [InlineData("id,days,status/a,5,F/b,6,F/a,7,F/b,8,S/a,9,S", "", "0-5F 0-6F 5-7F 6-8S 7-9S")]
    [InlineData("unit,hours,event/1,0,Start/1,2,report/1,2,report/1,5,End", "", "0-2F 2-2F 2-5S")]
    [InlineData("unit,hours,event/1,3,Start/1,4,valve/1,4,End/2,6,End", "", "3-4F 0-6S")]
    [InlineData("rig,days/a,7/b,3+/a,5/a,9+", "repairs \"rig\"", "0-3S 0-5F 5-7F 7-9S")]
    [InlineData("id,days,status/a,5,F/a,7,F/a,9,S", "repairs \"none\"", "0-5F 0-7F 0-9S")]
    [InlineData("id,days,status/a,5,F/a,7,S/a,9,F/b,3,S", "", "0-3S 0-5F 0-7S 0-9F")]
    public void A_log_becomes_the_stretches_between_its_events(string file, string options, string stretches)
    {
        IEnumerable<string> found = Read(file.Replace('/', '\n'), options)
            .Select(row => $"{row.Entry}-{row.Time}{(row.Kind == ObservationKind.Failure ? "F" : "S")}");
        Assert.Equal(stretches, string.Join(' ', found));
    }

    [Theory]
    [InlineData("days,status,mode/5,F,A/7,F,/9,S,", "; fit Weibull per mode", "line 3: this failure has no mode")]
    [InlineData("days,status/5,F/7,F", "; estimate incidence", "no modes of failure")]
    [InlineData("days,limit/5,8/9,8", " until \"limit\"", "line 3, column 2")]
    [InlineData("days,limit/5,8/6,8", " until \"limit\"; estimate survival km", "cannot use right-truncated")]
    [InlineData("id,days/a,5/,6", " repairs \"id\"", "line 3: this row has no machine")]
    [InlineData(
        "days,mode/5,A/7,A/8,B/9,B/12,A",
        "; fit Weibull per mode; evaluate mean without \"C\"",
        "no level 'C'"
    )]
    [InlineData("days,mode/5,A/7,A/8,B/9,B/12,A", "; fit Weibull; evaluate mean without \"A\"", "'per mode'")]
    public void What_cannot_be_used_is_named(string file, string rest, string message)
    {
        Write("a.csv", file.Replace('/', '\n'));
        Outcome outcome = Ageing("run", "-e", "data \"a.csv\"" + rest);
        Assert.Equal(3, outcome.Exit);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void A_mode_with_no_failure_gets_a_note()
    {
        Write("a.csv", "days,status,mode\n5,F,Wear\n7,F,Wear\n8,S,Rust\n9,S,Censored\n");
        string output = Ageing("run", "-e", "data \"a.csv\"; fit Weibull per mode; evaluate mean").Output;
        Assert.Contains("No unit failed by 'Rust', so", output);
        Assert.Contains("series system of Wear (Weibull)", output);
    }

    [Theory]
    [InlineData("fit Weibull per mode; plot hazard", "Surge", "Fan")]
    [InlineData("fit Weibull per mode; plot paper without \"Fan\"", "Without Fan, 95% band", "Still running")]
    [InlineData("plot incidence", "Surge", "All modes")]
    public void A_figure_shows_the_parts(string script, params string[] texts)
    {
        CopyExamples();
        string page = Ageing("run", "-e", "data \"controllers.csv\"; " + script, "--format", "html").Output;
        Assert.All(texts, text => Assert.Contains($">{text}</text>", page));
    }
}
