using System.Text;
using ClosedXML.Excel;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Starters;

namespace EventSourcedLines.Formats.Tests;

public class WorksheetTests
{
    private static readonly FileFormat[] Formats =
    [
        FileFormat.Csv,
        FileFormat.Tsv,
        FileFormat.Xlsx,
        FileFormat.Yaml,
        FileFormat.Json,
    ];

    private const string Equipped = """
        Station,Robot,Step,Task,Robot type,Turntable,Exported position
        1,1,1,a,R1,yes,S1-R1-1
        1,1,2,b,R1,yes,S1-R1-2
        1,1,3,c,R1,yes,S1-R1-3
        2,1,1,d,R2,no,S2-R1-1
        2,1,2,e,R2,no,S2-R1-2
        """;

    [Fact]
    public void A_worksheet_lists_the_work_in_order_and_says_what_it_shows()
    {
        var design = Files.Read("Cycle time,10\nid,name,time,predecessors\nB,=1+1,4,A\nA,\"Say \"\"hi\"\"\",2.5,");
        var revision = Revision(design, Read("stations: [{robots: [{tasks: [A, B]}]}, {}]"));

        Assert.Equal(
            """"
            Station,Robot,Step,Task,Name,Time [s],Station load [s],Idle [s],Exported position,Layout status,Design,Revision,Revision hash
            1,1,1,A,"Say ""hi""",2.5,6.5,3.5,S1-R1-1,current,door,7,c0ffee
            1,1,2,B,'=1+1,4,6.5,3.5,S1-R1-2,current,door,7,c0ffee
            2,,,,,,0,10,S2,current,door,7,c0ffee

            """",
            Text(revision)
        );
        Assert.Contains("label=\"Station 1\"; \"A\"; \"B\";", Text(revision, FileFormat.Dot));
    }

    [Fact]
    public void A_worksheet_shows_the_revisions_own_findings()
    {
        var revision = Revision(Files.Read("id,time\nA,4"), Read("stations: [{robots: [{tasks: [A]}]}]"));
        revision.LayoutStale = true;
        revision.Evaluation.Stations[0].Robots[0].TaskTimes[0] = 5.25;
        revision.Evaluation.Violations.Add(new Violation { Rule = "risk", Description = "Too risky." });
        using var workbook = new XLWorkbook(new MemoryStream(FileWriter.WriteLayout(revision, FileFormat.Xlsx)));

        Assert.Matches(@"\n1,1,1,A,,5\.25,.*,stale with 1 violation,door,7,", Text(revision));
        Assert.Contains(workbook.Worksheet("Stations").CellsUsed(), cell =>
            cell.GetString() == "stale with 1 violation"
        );
        Assert.Equal("Too risky.", workbook.Worksheet("Violations").Cell("C2").GetText());
    }

    [Theory]
    [MemberData(nameof(WritingTests.Models), MemberType = typeof(WritingTests))]
    public void A_solved_layout_reads_back_as_a_layout_and_never_as_a_design(string model)
    {
        var design = Files.Parse(Files.Of(StarterFiles.Write(model, FileFormat.Yaml))).Design;
        var options = LineSolver.Complete(design, new SolveOptions { Threads = 1 });
        var layout = LineSolver.Solve(design, options, _ => { }, CancellationToken.None).Layout;
        var files = Array.ConvertAll(Formats, format =>
            Files.Of(FileWriter.WriteLayout(Revision(design, layout), format))
        );

        Assert.All(files, file => Assert.Equal(layout, LayoutReader.Read(file)));
        Assert.All(files, file =>
            Assert.Matches(
                "This is a (station worksheet|layout file).*design adopt NAME --layout",
                Files.Refusal(file).Message
            )
        );
    }

    [Fact]
    public void Any_layout_reads_back_unchanged()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var design = new RandomDesigns(random).Next();
            var revision = new DesignRevision
            {
                Design = design,
                Adoption = new() { Layout = RandomLayout(design, random) },
                Evaluation = new(),
            };

            Assert.All(Formats, format =>
                Assert.Equal(
                    revision.Adoption.Layout,
                    LayoutReader.Read(Files.Of(FileWriter.WriteLayout(revision, format)))
                )
            );
        }
    }

    [Theory]
    [InlineData("Station,Robot,Step,Task,Name,Time [s]\n1,1,1,A,Clamp,4\n2,1,1,B,Weld,3")]
    [InlineData("Station,Robot,Step,Task,Time [s],Station load [s],Predecessors\n1,1,1,A,4,4,\n2,1,2,B,3,3,A")]
    public void A_planners_own_table_with_stations_is_still_a_design(string table) =>
        Assert.Equal(2, Files.Parse(Files.Of(table)).AsBuilt.Stations.Count);

    [Fact]
    public void A_worksheet_beside_a_task_table_is_skipped_once_the_table_is_named()
    {
        var file = Workbooks.Of(workbook =>
        {
            workbook.Sheet("Tasks", "id|time\na|4");
            workbook.Sheet("Stations", Equipped.Replace(',', '|'));
        });

        Assert.Equal("sheet \"Stations\"", Files.Refusal(file).Faults[0].Field);
        Assert.Equal("a=4", Files.Parse(file, new() { Sheets = { "Tasks" } }).Design.Outline());
    }

    [Fact]
    public void A_station_that_gives_up_its_last_task_keeps_its_place_and_its_equipment() =>
        Assert.Equal("R1*:abcde R2: R3:f", Outline(Read($"{Equipped}\n3,1,1,f,R3,no,S3-R1-1".Replace("\n2,", "\n1,"))));

    [Fact]
    public void A_task_that_is_moved_on_a_batch_line_stays_behind_its_predecessor()
    {
        var design = Files.Read(
            "{batch_line: {robots: [{id: R1}, {id: R2}]}, tasks: [{id: a, time: 1}, {id: b, time: 1, predecessors: [a]}, {id: c, time: 1}]}"
        );
        var worksheet = Text(
            Revision(design, Read("stations: [{robots: [{tasks: [c, b]}]}, {robots: [{tasks: [a]}]}]"))
        );

        Assert.Equal(":c :ab", Outline(Read(worksheet.Replace("\n1,1,2,b", "\n2,1,2,b"))));
    }

    [Theory]
    [InlineData("1,1,3,c", "2,1,3,c", "R1*:ab R2:cde")]
    [InlineData("2,1,1,d", "1,1,1,d", "R1*:abcd R2:e")]
    [InlineData("1,1,3,c", "2,1,2,c", "R1*:ab R2:dce")]
    [InlineData("1,1,3,c", "2,1,,c", "R1*:ab R2:dec")]
    [InlineData("1,1,3,c", "1,1,1,c", "R1*:cab R2:de")]
    [InlineData("2,1,2,e", "7,1,2,e", "R1*:abc R2:d R2:e")]
    [InlineData("\n1,", "\n3,", "R2:de R1*:abc")]
    [InlineData("\n2,", "\n1,", "R1*:abcde")]
    [InlineData("S2-R1-2", "S2-R1-2\n2,,,f", "R1*:abc R2:def")]
    public void A_moved_task_joins_the_station_as_it_is_equipped(string old, string edited, string expected) =>
        Assert.Equal(expected, Outline(Read(Equipped.Replace(old, edited))));

    [Fact]
    public void A_worksheet_survives_being_sorted_and_saved_by_other_programs()
    {
        var lines = Equipped.Split('\n');
        var sorted = string.Join('\n', [lines[0], .. lines[1..].Reverse()]);
        var german =
            $"Tür links\r\n\r\n{sorted.Replace(',', ';').Replace("yes", "WAHR").Replace("\n1;", "\n1,0;")}\r\nSumme;;;\r\n";
        var workbook = Workbooks.Of(book => book.Sheet("Line", sorted.Replace(',', '|')));

        Assert.Equal(Read(Equipped), LayoutReader.Read(Files.Of(Encoding.Latin1.GetBytes(german))));
        Assert.Equal(Read(Equipped), LayoutReader.Read(workbook));
        Assert.Equal(":12", Outline(Read("task,station\n1.0,1.0\n2.0,1.0")));
    }

    [Theory]
    [InlineData("1,1,2,b", "two,1,2,b", "row 3, column A (Station)", "\"two\"")]
    [InlineData("1,1,2,b", ",1,2,b", "row 3, column A (Station)", "no station")]
    [InlineData("1,1,2,b", "1,1.5,2,b", "row 3, column B (Robot)", "whole number")]
    [InlineData("b,R1", "b,R2", "row 3, column E (Robot type)", "\"R1\" in row 2")]
    [InlineData("b,R1,yes", "b,R1,no", "row 3, column F (Turntable)", "\"yes\" in row 2")]
    [InlineData("b,R1,yes", "b,R1,maybe", "row 3, column F (Turntable)", "yes or no")]
    [InlineData("b,R1", "b,x,R1", "row 3, column H", "past the last header")]
    [InlineData("Step", "Station", "row 1, column C", "also in column A")]
    public void A_fault_names_its_cell(string old, string edited, string place, string cause)
    {
        var fault = Assert.Throws<BadInputException>(() => Read(Equipped.Replace(old, edited))).Faults[0];

        Assert.Equal(place, fault.Field);
        Assert.Contains(cause, fault.Description);
    }

    [Theory]
    [InlineData("id,time\n1,4", "no layout file")]
    [InlineData("Task,Time,Predecessors,Station\nA,4,,1", "task table")]
    [InlineData("Station,Task", "no stations")]
    [InlineData("station: []", "Did you mean \"stations\"")]
    public void Another_file_is_refused_as_a_layout(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(text)).Message);

    [Fact]
    public void Undecodable_text_is_refused_without_an_option_that_layouts_lack()
    {
        var file = Files.Of([.. "Station,Task\n1,Tür-Öl"u8, 0xFF]);

        Assert.EndsWith(
            "Save the file as UTF-8.",
            Assert.Throws<BadInputException>(() => LayoutReader.Read(file)).Message
        );
    }

    private static Layout Read(string text) => LayoutReader.Read(Files.Of(text));

    private static string Text(DesignRevision revision, FileFormat format = FileFormat.Csv) =>
        Encoding.UTF8.GetString(FileWriter.WriteLayout(revision, format));

    private static DesignRevision Revision(Design design, Layout layout) =>
        new()
        {
            Name = "door",
            Revision = 7,
            Hash = "c0ffee",
            Design = design,
            Adoption = new() { Layout = layout },
            Evaluation = LineModels.Evaluate(design, layout),
        };

    /// <summary>Each robot as "type:tasks", with a star where its station has a turntable.</summary>
    private static string Outline(Layout layout) =>
        string.Join(
            ' ',
            from station in layout.Stations
            from robot in station.Robots
            select $"{robot.Type}{(station.Turntable ? "*" : "")}:{string.Concat(robot.Tasks.Select(work => work.Task))}"
        );

    private static Layout RandomLayout(Design design, Random random)
    {
        string Id() => design.Tasks[random.Next(design.Tasks.Count)].Id;
        bool Flip() => random.Next(2) == 0;
        IEnumerable<T> Some<T>(int least, Func<T> make) =>
            Enumerable.Range(0, random.Next(least, 4)).Select(_ => make());
        Assignment Work() =>
            new()
            {
                Task = Id(),
                Vehicle = Flip() ? Id() : "",
                Copies = random.Next(3),
                Share = 25 * random.Next(3),
            };
        Robot Robot() => new() { Type = Flip() ? Id() : "", Tasks = { Some(0, Work) } };
        Station Station() =>
            new()
            {
                Robots = { Some(0, Robot) },
                Doubled = Flip(),
                SecondRobot = Flip(),
                Turntable = Flip(),
                Loading = (Handler)random.Next(3),
                Transfer = (Handler)random.Next(3),
            };

        return new Layout { Stations = { Some(1, Station) } };
    }
}
