using System.Text;
using ClosedXML.Excel;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Starters;

namespace EventSourcedLines.Formats.Tests;

public class WritingTests
{
    private const string Line = "id,name,time,predecessors\nB,=1+1,4,A\nA,\"Say \"\"hi\"\"\",2.5,";

    public static TheoryData<string> Models => ["robot-line", "body-shop", "cell-line", "batch-line"];

    [Theory]
    [InlineData(FileFormat.Yaml)]
    [InlineData(FileFormat.Json)]
    [InlineData(FileFormat.Csv)]
    [InlineData(FileFormat.Tsv)]
    [InlineData(FileFormat.Xlsx)]
    public void A_design_of_any_model_reads_back_unchanged(FileFormat format)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var design = new RandomDesigns(new Random(seed)).Next();

            var read = Files.Parse(Files.Of(FileWriter.Write(design, format))).Design;
            Assert.Equal(design, read);
            // Equality takes an unset field for a zero, and the comparison does not.
            Assert.Empty(DesignChanges.Paths(DesignChanges.Between(design, read)));
        }
    }

    [Fact]
    public void A_damaged_table_of_any_model_gives_a_valid_design_or_a_refusal()
    {
        var refused = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var written = FileWriter.Write(
                new RandomDesigns(random).Next(),
                seed % 4 == 0 ? FileFormat.Yaml : FileFormat.Csv
            );
            refused += PropertyTests.IsRefused(PropertyTests.Damage(Files.Of(written), random), null, seed) ? 1 : 0;
        }
        Assert.InRange(refused, 100, 380);
    }

    [Fact]
    public void Text_that_looks_like_a_formula_stays_text()
    {
        var design = Files.Read(Line);
        using var workbook = new XLWorkbook(new MemoryStream(FileWriter.Write(design, FileFormat.Xlsx)));
        var cell = workbook.Worksheet("Tasks").Cell("B2");

        Assert.Equal((false, "=1+1"), (cell.HasFormula, cell.GetText()));
        Assert.Equal(4, workbook.Worksheet("Tasks").Cell("C2").GetDouble());
        Assert.StartsWith("id,name,time,predecessors\nB,'=1+1,4,A\n", Text(FileWriter.Write(design, FileFormat.Csv)));
    }

    [Fact]
    public void A_list_too_long_for_a_cell_goes_on_in_further_columns()
    {
        var design = Files.Read("id,time\n" + string.Join('\n', Enumerable.Range(1, 400).Select(id => $"{id:D150},1")));
        design.Tasks[^1].Predecessors.Add(design.Tasks.SkipLast(1).Select(task => task.Id));

        Assert.Equal(design, Files.Parse(Files.Of(FileWriter.Write(design, FileFormat.Xlsx))).Design);
    }

    [Fact]
    public void A_comparison_has_a_row_for_each_difference()
    {
        var (old, @new) = (Files.Read(Line), Files.Read("takt,9\nid,name,time\nB,=1+1,5"));

        var table = Text(FileWriter.Write(LineComparer.Compare(new(old, null), new(@new, null)), FileFormat.Csv));

        Assert.Contains("parameter,cycle_time,,9,\n", table);
        Assert.Contains("task changed,tasks[B].time,4,5,\n", table);
        Assert.Contains("task removed,A,", table);
        Assert.Contains("relation removed,A before B,", table);
    }

    [Fact]
    public void A_graph_quotes_its_labels()
    {
        var dot = Text(FileWriter.Write(Files.Read(Line), FileFormat.Dot));

        Assert.Contains("""  "A" [label="A\nSay \"hi\"\n2.5 s"];""", dot);
        Assert.Contains("""  "A" -> "B";""", dot);
    }

    [Fact]
    public void An_alb_file_numbers_the_tasks_and_holds_only_a_plain_line()
    {
        var instance = Files.Read(InstanceTests.Alb);
        var typed = Files.Read("id,R1,R2\n1,4,5");

        Assert.Equal(instance, Files.Read(Text(FileWriter.Write(instance, FileFormat.Alb))));
        Assert.Equal("1=2.5 2=4<1", Files.Read(Text(FileWriter.Write(Files.Read(Line), FileFormat.Alb))).Outline());
        Assert.Contains(
            "robot_line.robot_types",
            Assert.Throws<BadInputException>(() => FileWriter.Write(typed, FileFormat.Alb)).Message
        );
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_starter_is_one_design_in_every_format_and_solves_as_written(string model)
    {
        var design = Files.Parse(Files.Of(StarterFiles.Write(model, FileFormat.Yaml))).Design;
        var workbook = StarterFiles.Write(model, FileFormat.Xlsx);
        var options = LineSolver.Complete(design, new SolveOptions { Threads = 1 });
        var result = LineSolver.Solve(design, options, _ => { }, CancellationToken.None);

        Assert.Equal(model, LineModels.Of(design).Name);
        Assert.Equal(design, Files.Parse(Files.Of(workbook)).Design);
        Assert.Equal(design, Files.Parse(Files.Of(StarterFiles.Write(model, FileFormat.Csv))).Design);
        Assert.NotNull(result.Layout);
    }

    private static string Text(byte[] file) => Encoding.UTF8.GetString(file);
}
