using System.IO.Compression;

namespace Ageing.EndToEnd;

/// <summary>
/// The field's own layouts, and the advice given where a file leaves the reading open. A / ends a line.
/// </summary>
public class LayoutTests : Workspace
{
    [Theory]
    [InlineData("hours,type/10,Left/20,Right/30,Exact", "", "10-, 20+, 30")]
    [InlineData("hours,side/10,Left/20,Right", "", "10, 20")]
    [InlineData("lower,upper,event/1,1,Left/1,2,Interval/3,9,Right", "", "1-, 1..2, 3+")]
    [InlineData("lower,upper,event/1,1,Left/1,2,Interval/3,3,Right", "between \"lower\" and \"upper\"", "1-, 1..2, 3+")]
    [InlineData("a,b,kind/0,5,left censored/5,10,Interval/10,,Right/7,7,Exact", "", "5-, 5..10, 7, 10+")]
    [InlineData("a,b,censored/2,5,1/7,7,0", "between \"a\" and \"b\"", "2..5, 7")]
    [InlineData("hours,state/10,Found failed/20,OK/30,F", "left \"Found failed\"", "10-, 20+, 30")]
    [InlineData("hours,status/10,Left/20,Died", "failed \"Died\"", "10+, 20")]
    [InlineData("hours,Failure mode/10,Wear/20,Suspended/30,Seal", "", "10, 20+, 30")]
    [InlineData("hours,mode/10,A/20,C", "", "10, 20")]
    [InlineData("hours,why/10,Wear/20,censored", "mode \"why\"", "10, 20+")]
    [InlineData("F,S/10,15/20,25/30,", "time \"F\" suspensions \"S\"", "10, 15+, 20, 25+, 30")]
    [InlineData("failures,right censored/10,0/20,1", "", "10, 20+")]
    [InlineData("hours,status,failures/10,F,0/20,S,1", "", "10, 20+")]
    [InlineData("life,censored,returns/10,0,2/20,1,0", "", "10, 20+")]
    [InlineData("Time to failure,running/10,50/20,12", "", "10, 20")]
    [InlineData("failures/10/20", "", "10, 20")]
    [InlineData("week,failures,suspensions/1,3,0/2,5,2/3,0,40", "", "1 x 3, 2 x 5, 2+ x 2, 3+ x 40")]
    [InlineData("start,end,deaths,withdrawn/0,1,5,0/1,2,3,0/2,3,0,10", "", "1- x 5, 1..2 x 3, 3+ x 10")]
    [InlineData("age,tested,failed/1,10,0/2,8,1", "", "1+ x 10, 2-, 2+ x 7")]
    [InlineData("month,fail/1,1/2,4/3,0", "found \"fail\" of 10", "1-, 1..2 x 4, 3+ x 5")]
    [InlineData("Sold,2024-02-01,2024-03-01,Total/100,0,2,2/200,,1,1/90,,,0", "", "1-, 1+ x 199, 1..2 x 2, 2+ x 98")]
    [InlineData("entry,time,event/0,2,1/3,3,1/3,9,0", "entry \"entry\"", "2, 9+")]
    [InlineData("a,b/2024-01-03,2024-01-03/2024-01-03,2024-01-08", "from \"a\" to \"b\"", "1-, 5")]
    [InlineData("Pump,Operating,,Censored/,Hours,Starts,/P1,100,12,0/P2,200,15,1", "", "100, 200+")]
    [InlineData("run time,status/104:30,F/0:45:00,S", "", "0.75+, 104.5")]
    [InlineData("\"Time to failure/(h)\"/100/200", "", "100, 200")]
    [InlineData("########/# wear test/########/wear/10/20", "", "10, 20")]
    public void A_layout_gives_its_units(string file, string options, string expected) =>
        Assert.Equal(
            expected.Split(", ").Order(),
            Read(file.Replace('/', '\n'), options).Select(row => row.ToString()).Order()
        );

    [Theory]
    [InlineData("months,cracked/2,1/4,4", "", "found \"cracked\" of N")]
    [InlineData(
        "hours,failed,total/100,2,10/200,5,10",
        "",
        "of \"total\" if that counts each row's own units (7 failed, 13 running"
    )]
    [InlineData("age,inspected,failed/1,100,2/2,98,3/3,95,9", "", "of 100 if one batch")]
    [InlineData("age,inspected,failed/1,10,12", "", "line 2, column 3")]
    [InlineData("month,fail/1,6/2,8", "found \"fail\" of 10", "only 4 of the batch")]
    [InlineData("month,fail/2,1/1,1", "found \"fail\" of 10", "in order")]
    [InlineData("Sold,1,2,3/100,1,2,3/200,1,2,/150,1,,", "", "before its row's first period")]
    [InlineData("hours,censor/12,1/30,0/44,0", "", "failed \"0\" (2 failed, 1 running")]
    [InlineData("hours,result/10,Wear/20,Suspended/30,Seal", "", "failed \"Seal\", \"Wear\" (2 failed, 1 running")]
    [InlineData("hours,cause/10,Wear/20,", "", "the mode is empty")]
    [InlineData("hours,group/10,Left/20,Right", "", "status \"none\" if they are places")]
    [InlineData("hours,event/10,3/20,7/30,12", "", "counts or times")]
    [InlineData("days,status/120,dead/,alive/300,dead", "", "every suspension")]
    [InlineData("hours/10/########/20", "", "line 3, column 1 ('hours'): '########'")]
    [InlineData("hours,status/10,F/20,#REF!", "failed \"F\"", "the error #REF!")]
    [InlineData("note,hours/\"a,10/8\" pipe,30", "", "line 2 opens a quote")]
    [InlineData("<html><table><tr><td>1", "", "web page")]
    public void A_doubt_stops_the_reading(string file, string options, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<ScriptException>(() => Read(file.Replace('/', '\n'), options)).Errors[0].Message
        );

    [Fact]
    public void A_gap_in_one_of_two_lists_gets_a_note() =>
        Assert.Contains(
            "Line 2 is short of a time",
            string.Concat(Read("failures,suspensions\nNA,5\n7,9\n", "").Notes)
        );

    [Fact]
    public void Advice_that_would_fail_is_not_given()
    {
        string message = Assert.Throws<ScriptException>(() => Read("load,wear\n5,120\n-7,310\n", "")).Message;
        Assert.Contains("time \"wear\"", message);
        Assert.DoesNotContain("time \"load\"", message);
    }

    [Theory]
    [InlineData("id,hours,truntime/a,5,100/b,9,100", "truncation")]
    [InlineData("id,hours,entry/a,5,1/b,9,2", "add entry \"entry\"")]
    [InlineData("id,Last inspected,hours/a,1,5/b,5,9", "add between")]
    [InlineData("id,time,in/a,5,hours/b,9,days", "different units")]
    [InlineData("id,days,status/a,5,F/a,7,F/a,9,S/b,3,F", "log of repairs")]
    public void A_column_that_may_change_the_times_is_the_first_thing_said(string file, string warning)
    {
        Lifetimes data = Read(file.Replace('/', '\n'), "");
        Assert.Contains(warning, data.Notes[0]);
        Assert.Contains("The column 'id' is not used.", data.Notes);
        Assert.StartsWith("  ! Warning", Analysis.Of(data).ToString().Split('\n')[2]);
    }

    [Fact]
    public void The_sample_shows_the_mode_of_each_failure()
    {
        Write("a.csv", "hours,cause\n30,Seal\n20,censored\n10,Wear\n");
        ResultTable table = Script.Run("data \"a.csv\"; show sample", new() { Folder = Folder }).Tables[1];
        Assert.Equal(["Wear", null, "Seal"], Enumerable.Range(0, 3).Select(row => table[row, "mode"]));
    }

    [Fact]
    public void A_stray_inch_mark_swallows_nothing_in_a_long_file() =>
        Assert.Equal(
            300_001,
            Read(
                "part,hours\n6\" valve,5\n" + string.Concat(Enumerable.Repeat(new string('p', 60) + ",7\n", 300_000)),
                ""
            ).Count
        );

    [Fact]
    public void A_gzip_file_is_read_only_if_it_is_whole()
    {
        using (var writer = new StreamWriter(new GZipStream(File.Create(PathOf("a.gz")), CompressionMode.Compress)))
            writer.Write("hours\n" + string.Join('\n', Enumerable.Range(1, 5000)));
        Assert.Equal(5000, LifetimeFile.Read(PathOf("a.gz")).Count);
        File.WriteAllBytes(PathOf("a.gz"), File.ReadAllBytes(PathOf("a.gz"))[..3000]);
        Assert.Contains("cut short", Assert.Throws<AgeingException>(() => LifetimeFile.Read(PathOf("a.gz"))).Message);
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    public void A_workbook_is_read_as_it_looks(string format)
    {
        Lifetimes Sheet(ReadOptions options) =>
            LifetimeFile.Read(Path.Combine(Repository, "tests/end-to-end/workbooks/awkward." + format), options);
        string Refusal(string sheet) => Assert.Throws<AgeingException>(() => Sheet(new() { Sheet = sheet })).Message;

        Assert.Equal("100, 200+", string.Join(", ", Sheet(new() { Where = [("Site", "North")] })));
        Assert.Equal("1.5, 104.25+", string.Join(", ", Sheet(new() { Sheet = "clock" })));
        Assert.Equal(
            "10, 10+",
            string.Join(
                ", ",
                Sheet(
                    new()
                    {
                        Sheet = "dates",
                        Dates = ("From", "To"),
                        AsOf = new(2026, 6, 30),
                    }
                )
            )
        );
        Assert.Contains(Sheet(new() { Sheet = "filtered" }).Notes, note =>
            note.Contains("filters out 1 row", StringComparison.Ordinal)
        );
        Assert.Contains("row 3, column 2", Refusal("error"));
        if (format == "xls")
            Assert.Equal("10..20, 30..35", string.Join(", ", Sheet(new() { Sheet = "formula" })));
        else
            Assert.Contains("no stored value", Refusal("formula"));
    }
}
