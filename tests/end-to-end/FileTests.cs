namespace Ageing.EndToEnd;

public class FileTests : Workspace
{
    [Theory]
    [InlineData("sep=;\nhours;status\n12,5;F\n30;S\n", "", "12.5, 30+")]
    [InlineData("hours\n416,4\n33\n", "", "33, 416.4")]
    [InlineData("416,4\n749,7\n", "decimal \",\"", "416.4, 749.7")]
    [InlineData("12,F\n30,S\n", "", "12, 30+")]
    [InlineData("12,1\n30,0\n5.5,1\n", "status \"2\" failed \"1\"", "5.5, 12, 30+")]
    [InlineData("\"\",\"t\",\"status\"\n\"1\",12,1\n\"2\",30,0\n", "", "12, 30+")]
    [InlineData("\"time\" \"status\"\n\"1\" 12 1\n\"2\" 30 0\n", "", "12, 30+")]
    [InlineData("17.8, 28.9, 33,\n42.1, 45.6+\n", "", "17.8, 28.9, 33, 42.1, 45.6+")]
    [InlineData("Failure times in hours\n12,5 13 20+ 40 44\n50,2\n", "", "12.5, 13, 20+, 40, 44, 50.2")]
    [InlineData("100 3\n200 5\n", "time \"all\"", "3, 5, 100, 200")]
    [InlineData("Time (h)  Status\n12  F\n30  S\n", "", "12, 30+")]
    [InlineData("part,hours\n5\" pipe,12\n6\" pipe,30\n7\" pipe,44\n", "", "12, 30, 44")]
    [InlineData("hours\n1 234\n560\n12 000\n", "", "560, 1234, 12000")]
    [InlineData("Test,Pump life\nUnits tested,30\n\nid,hours\na,12\nb,30\n", "", "12, 30")]
    [InlineData(",,\n,hours,status\n,(h),-\n,12,F\n\n,30,S\n", "", "12, 30+")]
    [InlineData("unit,wear\n1,12\n2,30\nTotal,42\n", "", "12, 30")]
    [InlineData("load,hours\nLow,900\nAverage,400\nHigh,120\nAverage,450\n", "", "120, 400, 450, 900")]
    [InlineData("load,hours\nLow,100\nHigh,300\nAverage,200\nLow,150\n", "", "100, 150, 200, 300")]
    [InlineData("load,hours\nAverage,70\nLow,100\nHigh,300\nAverage,200\n", "", "70, 100, 200, 300")]
    [InlineData("damage,hours\nPartial,10\nTotal,10\nTotal,35\nPartial,8\n", "", "8, 10, 10, 35")]
    [InlineData("unit,hours\na,10\nb,30\nc,33\nSum:,73\nMean,24.3\n", "", "10, 30, 33")]
    [InlineData("unit,hours\na,1\nb,3\nTotal,4\nc,5\nd,6\nTotal,11\nGrand Total,15\n", "", "1, 3, 5, 6")]
    [InlineData("unit,hours\nTotal,40\na,10\nb,30\n", "", "10, 30")]
    [InlineData("unit,hours,qty\na,10,2\nb,30,1\nTotal,50,3\n", "", "10 x 2, 30")]
    [InlineData("unit,hours,status\na,10,F\nb,30,S\nTotal,999,\n", "", "10, 30+")]
    [InlineData("hours,qty\n10,2\n30,1\nTotal,3\n", "", "10 x 2, 30")]
    [InlineData("# time,status\n12,1\n# paused\n30,0\n", "", "12, 30+")]
    [InlineData("hours,state\n12,F\n30,Seized\n44,Sold\n", "failed \"F\", \"Seized\"", "12, 30, 44+")]
    [InlineData("left,right\n0,5\n5,10\n10,Inf\n*,3\n7,7\n", "", "3-, 5-, 5..10, 7, 10+")]
    [InlineData("Number in State,State F or S,State End Time\n2,F,100\n3,S,200\n", "", "100 x 2, 200+ x 3")]
    [InlineData("site,hours\nNorth,12\nSouth,30\n", "where \"Site\" = \"north\"", "12")]
    [InlineData("a,b\n01/02/2024,13/02/2024\n05/02/2024,\n", "from \"a\" to \"b\" asof \"2024-03-01\"", "12, 25+")]
    [InlineData(
        "a,b\n1 Jan 2024,\"Mar 3, 2024\"\n2024-01-01 06:00,2024-01-02T18:00\n45292,45300\n",
        "from \"a\" to \"b\"",
        "1.5, 8, 62"
    )]
    public void An_ordinary_file_reads_as_a_clean_one(string file, string options, string expected) =>
        Assert.Equal(expected, string.Join(", ", Read(file, options)));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("hours,status\n", "no rows with numbers")]
    [InlineData("hours\n4O\n12\n30\n", "line 2, column 1 ('hours'): '4O' is not a number")]
    [InlineData("title\n\nnote,hours\n\"two\nlines\",12\nx,-4\n", "line 6, column 2")]
    [InlineData("hours\n5\nInf\n", "finite")]
    [InlineData("hours\n0\n3\n", "interval")]
    [InlineData("hours,qty\n12,2.5\n", "column 2 ('qty')")]
    [InlineData("hours,status\n416,4,F\n", "3 cells")]
    [InlineData("hours,status\n12,F\n\"30,S\n", "line 3 opens a quote")]
    [InlineData("hours,status\n12,F\n30,\n", "the status is empty")]
    [InlineData("hours,status\n12,F\n30,Seized\n", "'F' and 'Seized'")]
    [InlineData("hours,censor\n12,1\n30,0\n", "status \"censor\" failed \"0\"")]
    [InlineData("hours,status\n12,1\n30,2\n", "status \"status\" failed \"2\"")]
    [InlineData("hours\n1,250\n2,100\n", "decimal \",\"")]
    [InlineData("416,4\n749,7\n", "one number or two columns")]
    [InlineData("100 3\n200 5\n", "time \"1\"")]
    [InlineData("load,wear\n5,120\n7,310\n", "'load' and 'wear'")]
    [InlineData("id\n1\n2\n3\n", "no column holds times")]
    [InlineData("start,end,status\n0,5,1\n2,10,0\n", "time \"end\" entry \"start\"")]
    [InlineData("a,b\n2024-01-01,2024-03-01\n", "from \"a\" to \"b\"")]
    [InlineData("\u0001\u0002\0\0\0binary", "binary")]
    [InlineData("PK\u0003\u0004cut short", "damaged")]
    public void A_bad_or_ambiguous_file_names_the_cause(string file, string message) =>
        Assert.Contains(message, Assert.Throws<ScriptException>(() => Read(file, "")).Errors[0].Message);

    [Fact]
    public void A_late_cell_settles_the_decimal_mark_for_the_whole_column()
    {
        Lifetimes data = Read("hours;status\n" + string.Concat(Enumerable.Repeat("1,250;F\n", 20_000)) + "3,5;F\n", "");
        Assert.Equal((1.25, 3.5), (data[0].Time, data[^1].Time));
    }

    [Fact]
    public void No_row_or_column_is_dropped_without_a_note()
    {
        Lifetimes data = Read("hours,status,broken,qty\n12,F,1,1\nNA,F,0,3\n0,S,1,1\n", "");
        Assert.Equal(4, data.Skipped);
        Assert.All(
            ["Line 3 is skipped", "Line 4 is skipped", "'broken' looks like a status", "'F' as a failure"],
            text => Assert.Contains(text, string.Concat(data.Notes))
        );
    }

    [Fact]
    public void A_last_row_that_only_looks_like_a_summary_is_kept_with_a_note()
    {
        Lifetimes data = Read("load,hours\nLow,900\nHigh,120\nAverage,400\n", "");
        Assert.Equal(3, data.Count);
        Assert.Contains(data.Notes, note => note.StartsWith("Line 4 is read as data", StringComparison.Ordinal));
    }

    [Fact]
    public void A_workbook_is_read_by_sheet_and_within_its_limit()
    {
        object[][] first =

            [
                ["Life test"],
                ["Hours", "Status"],
                [1.234, "F"],
                ["30,5", "S"],
            ],
            second =

            [
                ["Hours"],
                [7],
                [8],
            ];
        WriteWorkbook(
            "one.xlsx",
            (
                "Notes",
                [
                    ["Nothing here"],
                ]
            ),
            ("2025", first)
        );
        WriteWorkbook("two.xlsx", ("2025", first), ("2026", second));
        Assert.Equal("1.234, 30.5+", string.Join(", ", LifetimeFile.Read(PathOf("one.xlsx"))));
        Assert.Equal("7, 8", string.Join(", ", LifetimeFile.Read(PathOf("two.xlsx"), new() { Sheet = "2026" })));
        Assert.Contains(
            "sheet \"2025\"",
            Assert.Throws<UnclearFileException>(() => LifetimeFile.Read(PathOf("two.xlsx"))).Message
        );
        Assert.Contains(
            "limit",
            Assert
                .Throws<AgeingException>(() =>
                    LifetimeFile.Read(PathOf("one.xlsx"), null, new() { WorkbookBytes = 99 })
                )
                .Message
        );
    }

    [Fact]
    public void A_locked_or_oversized_file_gets_one_sentence()
    {
        Write("a.csv", "hours\n1\n2\n3\n");
        Write("long.csv", "hours,status\n1,F\n" + new string('9', 20_000_000));
        Assert.Contains(
            "limit of 2 rows",
            Assert
                .Throws<AgeingException>(() => LifetimeFile.Read(PathOf("a.csv"), null, new() { SampleRows = 2 }))
                .Message
        );
        Assert.Contains(
            "16 million",
            Assert.Throws<AgeingException>(() => LifetimeFile.Read(PathOf("long.csv"))).Message
        );
        using FileStream held = File.Open(PathOf("a.csv"), FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Assert.Contains("locked", Assert.Throws<AgeingException>(() => LifetimeFile.Read(PathOf("a.csv"))).Message);
    }

    [Theory]
    [InlineData("data \"../outside.csv\"")]
    [InlineData("data \"../granted-too/a.csv\"")]
    [InlineData("data \"link/outside.csv\"")]
    [InlineData("data bearings; plot ai to \"../f.svg\"")]
    [InlineData("data bearings; plot ai to \"link/f.svg\"")]
    public void An_embedded_script_stays_in_its_folder(string script)
    {
        Write("outside.csv", "1\n2\n");
        string granted = Directory.CreateDirectory(PathOf("granted")).FullName;
        Directory.CreateSymbolicLink(Path.Combine(granted, "link"), Folder);
        Assert.Contains(
            "outside the folder",
            Assert.Throws<ScriptException>(() => Script.Run(script, new() { Folder = granted })).Message
        );
        Assert.Contains("granted no folder", Assert.Throws<ScriptException>(() => Script.Run(script)).Message);
        Assert.False(File.Exists(PathOf("f.svg")));
    }
}
