using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Samples;

namespace EventSourcedLines.Formats.Tests;

public class MeasurementTests
{
    [Theory]
    [InlineData("task,time\nA,1.5\nB,3\nA,2\nB,4\n")]
    [InlineData("A,1.5\nB,3\nA,2\nB,4\n")]
    [InlineData(
        "No.,Date,Task,Time [ms],Remark\n1,2024-01-02,A,1500,\n2,2024-01-02,B,3000,late\n3,2024-01-03,A,2000,\n4,2024-01-03,B,4000,\n"
    )]
    [InlineData("joint,value\nA,1.5\nB,3\nA,2\nB,4\n")]
    [InlineData("task,cycle,seconds\nA,1,1.5\nB,1,3\nA,2,2\nB,2,4\n")]
    [InlineData("Vorgang;Zeit\nA;1,5\nB;3\nA;2\nB;4\n")]
    public void A_row_for_each_measurement_is_read(string text) => Assert.Equal("A=1.5+2 B=3+4", Outline(text));

    [Theory]
    [InlineData("task,1,2,3\nA,1.5,,2\nB,3,4\n")]
    [InlineData("A,1.5,2\nB,3,-,4\n")]
    [InlineData("A;1,5;2\nB;3;4\n")]
    [InlineData("A 1.5 2\nB 3 4\n")]
    [InlineData("task,times\nA,1.5,2\nB,3,4\n")]
    [InlineData(
        "Time study\nObserver:,7\n\nElement,Description,Obs 1,Obs 2,Mean,Min,Max,Rating\nA,Clamp,1.5,2,1.75,1.5,2,100\nB,Weld,3,4,3.5,3,4,95\nTotal,,4.5,6\n"
    )]
    [InlineData("id\tt1 [ms]\tt2 [ms]\nA\t1500\t2000\nB\t3000\t4000\n")]
    [InlineData("Thing,1,2,3,4\nA,0:01.5,2\nB,3,4 s\n")]
    public void A_stopwatch_sheet_is_read(string text) => Assert.Equal("A=1.5+2 B=3+4", Outline(text));

    [Theory]
    [InlineData(FileFormat.Unspecified)]
    [InlineData(FileFormat.Tsv)]
    [InlineData(FileFormat.Xlsx)]
    [InlineData(FileFormat.Json)]
    public void A_time_set_reads_back_unchanged(FileFormat format)
    {
        string[] ids =
        [
            .. RandomMessages.Pieces.Where(id => !string.IsNullOrWhiteSpace(id)),
            "Total",
            "mean",
            "task",
            "4.0",
            "1,2,3,4",
            "1;2;3",
            " a",
        ];
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var set = new TimeSet();
            foreach (var id in random.GetItems(ids, random.Next(1, 5)).Distinct())
                set.Series.Add(
                    new TimeSeries
                    {
                        Id = id,
                        Copies = seed % 2 * random.Next(3) * 600,
                        Samples = { random.GetItems([1.234, 12, 1e-5, random.NextDouble()], random.Next(1, 4)) },
                    }
                );

            Assert.Equal(set, SamplesReader.Read(new() { File = Files.Of(FileWriter.Write(set, format)) }).TimeSet);
        }
    }

    [Fact]
    public void A_time_set_is_written_as_plain_rows_and_in_no_format_of_designs()
    {
        var set = new TimeSet
        {
            Series =
            {
                new TimeSeries { Id = "=A", Samples = { 1.5, 2 } },
            },
        };

        Assert.Equal("task,time\n'=A,1.5\n'=A,2\n"u8.ToArray(), FileWriter.Write(set, FileFormat.Csv));
        Assert.Contains(
            "csv, tsv, xlsx and json",
            Assert.Throws<BadInputException>(() => FileWriter.Write(set, FileFormat.Yaml)).Message
        );
    }

    [Fact]
    public void Columns_and_the_unit_can_be_named()
    {
        var options = new TimeSetSource { Columns = { ["id"] = "side", ["time"] = "end" }, TimeUnit = "min" };

        Assert.Equal("left=30+60", Outline("day,side,start,end\n1,left,0,0.5\n2,left,0,1\n", options));
    }

    [Theory]
    [InlineData("task,time\nA,1\nA,tbd\n", "row 3, column B (time)", "\"tbd\"")]
    [InlineData("task,time\nA,1\nA,-2\n", "row 3, column B (time)", "negative")]
    [InlineData("task,time\nA,1\n,2\n", "row 3, column A (task)", "no task")]
    [InlineData("task,time\nA,1,5\nA,2,5\n", "row 2, column C", "past the last header")]
    [InlineData("task,time,duration\nA,1,2\n", "row 1", "--column time=")]
    [InlineData("task,time,copies\nA,1,2\nA,2,3\n", "row 3, column C (copies)", "one number of copies")]
    [InlineData("""{"series": [{"id": "A", "samples": [-1]}]}""", "", "negative")]
    [InlineData("time\n1\n2\n", "", "a task and at least one time")]
    [InlineData("task,time\n", "", "no measurements")]
    public void A_fault_is_named_with_its_place(string text, string place, string cause)
    {
        var fault = Assert.Throws<BadInputException>(() => Outline(text)).Faults[0];

        Assert.Equal(place, fault.Field);
        Assert.Contains(cause, fault.Description);
    }

    [Theory]
    [InlineData("task,time,sd\n1,4,0.5\n2,3,\n3,2,0\n")]
    [InlineData("task,mean,std dev\n1,4,0.5\n2,3,-\n3,2,0\n")]
    [InlineData("task,time [ms],sd\n1,4000,500\n2,3000,\n3,2000,\n")]
    [InlineData("task,time,sd [ms]\n1,4,500\n2,3,\n3,2,\n")]
    [InlineData("Vorgang;Zeit;Standardabweichung\n1;4;0,5\n2;3;\n3;2;\n")]
    public void A_column_of_deviations_makes_times_normal(string text)
    {
        var design = Files.Read(text);

        Assert.Equal("1=4 2=3 3=2", design.Outline());
        Assert.Equal([0.5, null, null], design.Tasks.Select(task => task.Distribution?.Normal.Sd));
    }

    [Fact]
    public void A_standard_range_is_read_and_other_spreads_stay_attributes()
    {
        var task = Files.Read("task,time,standard range,setup sd,sd [%]\n1,4,0.1,2,5\n").Tasks[0];

        Assert.Equal((0.1, 2), (task.Distribution.Standard.Range, task.Attributes.Count));
    }

    [Fact]
    public void A_negative_deviation_is_refused_at_its_cell() =>
        Assert.Equal("row 2, column C (sd)", Files.Refusal("task,time,sd\n1,4,-1\n").Faults[0].Field);

    private static string Outline(string text, TimeSetSource? options = null) =>
        string.Join(
            ' ',
            SamplesReader
                .Read(new(options ?? new()) { File = Files.Of(text) })
                .TimeSet.Series.Select(series => $"{series.Id}={string.Join('+', series.Samples)}")
        );
}
