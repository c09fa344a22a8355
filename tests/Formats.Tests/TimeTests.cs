namespace EventSourcedLines.Formats.Tests;

public class TimeTests
{
    [Theory]
    [InlineData("time", "1.5e1", 15)]
    [InlineData("time", "1 234,5", 1234.5)]
    [InlineData("time", "1'234.5", 1234.5)]
    [InlineData("time", "1.234,5", 1234.5)]
    [InlineData("time", "12,345", 12.345)]
    [InlineData("time_ms", "450", 0.45)]
    [InlineData("Dauer [Min.]", "0,31", 18.6)]
    [InlineData("Minute(s)", "2", 120)]
    [InlineData("Hours", ".005", 18)]
    [InlineData("Time (TMU)", "500", 18)]
    [InlineData("Temps (cmin)", "31", 18.6)]
    [InlineData("time", "1:02:03,5", 3723.5)]
    [InlineData("Time (mm:ss)", "01:30", 90)]
    [InlineData("Time (hh:mm)", "01:30", 5400)]
    [InlineData("time", "1 min 30,5 s", 90.5)]
    [InlineData("Time (min)", "450ms", 0.45)]
    public void Every_time_becomes_seconds(string header, string cell, double seconds) =>
        Assert.Equal(seconds, Files.Read($"id;{header}\n1;{cell}").Tasks[0].Time);

    [Theory]
    [InlineData("time", "1.234", "--decimal")]
    [InlineData("time (ms)", "1,234", "--decimal")]
    [InlineData("Time min (s)", "1", "--time-unit")]
    [InlineData("Time [days]", "1", "--time-unit")]
    [InlineData("Zeit [1/100 min]", "31", "--time-unit")]
    [InlineData("time", "12 kg", "\"12 kg\", which is not a time")]
    [InlineData("time", "10-12", "\"10-12\", which is not a time")]
    [InlineData("time", "Infinity", "\"Infinity\", which is not a time")]
    [InlineData("time", "1e999", "not a finite number")]
    [InlineData("time", "−2,5", "-2.5 s")]
    public void A_doubtful_time_is_refused(string header, string cell, string expected) =>
        Assert.Contains(expected, Files.Refusal($"id;{header}\n1;{cell}").Message);

    [Theory]
    [InlineData("2,5", "1=1234 2=2.5")]
    [InlineData("2.5", "1=1.234 2=2.5")]
    public void The_rest_of_the_column_settles_the_decimal_mark(string other, string expected) =>
        Assert.Equal(expected, Files.Read($"id;time\n1;1.234\n2;{other}").Outline());

    [Fact]
    public void Options_settle_the_decimal_mark_the_unit_and_the_separator() =>
        Assert.Equal(
            "1=1.234",
            Files
                .Read(
                    "id~time [?x]\n1~1.234",
                    new()
                    {
                        DecimalMark = "comma",
                        TimeUnit = "ms",
                        Separator = "~",
                    }
                )
                .Outline()
        );

    [Fact]
    public void A_time_unit_is_not_passed_over_for_a_file_that_is_no_table() =>
        Assert.Contains(
            "--time-unit is for task tables",
            Files.Refusal(InstanceTests.Alb, new() { TimeUnit = "min" }).Message
        );

    [Theory]
    [InlineData("[h]:mm:ss", false)]
    [InlineData("mm:ss.0", false)]
    [InlineData("mm:ss.0", true)]
    [InlineData("h:mm", false)]
    public void A_workbook_time_cell_is_a_duration_whatever_the_header_says(string format, bool from1904) =>
        Assert.Equal("1=78.6", Files.Parse(TimeCell(78.6, format, from1904)).Design.Outline());

    [Fact]
    public void A_time_cell_in_whole_minutes_shown_without_seconds_needs_the_option()
    {
        var file = TimeCell(12 * 60, "h:mm", from1904: false);

        Assert.Contains("--time-unit min", Files.Refusal(file).Message);
        Assert.Equal("1=12", Files.Parse(file, new() { TimeUnit = "min" }).Design.Outline());
        Assert.Equal("1=720", Files.Parse(file, new() { TimeUnit = "h" }).Design.Outline());
    }

    private static InputFile TimeCell(double seconds, string format, bool from1904) =>
        Workbooks.Of(workbook =>
        {
            workbook.Use1904DateSystem = from1904;
            workbook.Sheet("Line", "id|Time (min)\n1").Cell("D4").SetValue(seconds / 86400).Style.NumberFormat.Format =
                format;
        });
}
