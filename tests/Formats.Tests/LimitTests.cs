using System.IO.Compression;

namespace EventSourcedLines.Formats.Tests;

public class LimitTests
{
    [Fact]
    public void A_file_past_the_size_limit_is_refused() =>
        Assert.Contains("limit of 32 MiB", Files.Refusal(Files.Of(new byte[FileLimits.MostBytes + 1])).Message);

    [Fact]
    public void Yaml_with_too_many_values_is_refused_before_it_is_parsed() =>
        Assert.Contains("5000000 values", Files.Refusal("tasks: [} " + new string(',', FileLimits.MostValues)).Message);

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        var levels = Enumerable
            .Range(1, 30)
            .Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}, *a{level - 1}]");

        Assert.Contains("Aliases add more than", Files.Refusal($"a0: &a0 [x]\n{string.Join('\n', levels)}").Message);
    }

    [Theory]
    [InlineData("tasks: ")]
    [InlineData("{\"tasks\": ")]
    public void Deep_nesting_is_refused(string start) =>
        Assert.Contains("limit of 32 levels", Files.Refusal(start + new string('[', 100_000)).Message);

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/workbook.xml", CompressionLevel.Fastest).Open())
        {
            var block = new byte[1 << 20];
            for (var written = 0; written <= FileLimits.MostUnpackedBytes; written += block.Length)
                entry.Write(block);
        }

        Assert.Contains("128 MiB when unpacked", Files.Refusal(Files.Of(stream.ToArray())).Message);
    }

    [Fact]
    public void A_workbook_with_a_cell_in_its_far_corner_is_refused()
    {
        var file = Workbooks.Of(workbook => workbook.Sheet("Line", "id|time\n1|4").Cell("XFD20000").Value = 1);

        Assert.Contains("cells in its used ranges", Files.Refusal(file).Message);
    }

    [Theory]
    [InlineData(",", FileLimits.MostColumns, "columns")]
    [InlineData("\n2,1", 100_000, "tasks")]
    [InlineData("\n2", FileLimits.MostRows, "rows")]
    public void A_table_past_a_limit_is_refused(string piece, int limit, string things) =>
        Assert.Contains(
            $"limit of {limit} {things}",
            Files.Refusal("id,time\n1,4" + string.Concat(Enumerable.Repeat(piece, limit))).Message
        );

    [Fact]
    public void Many_time_columns_over_many_short_rows_are_refused()
    {
        var header = string.Join(',', Enumerable.Range(1, 5000).Select(robot => $"times[R{robot}]"));

        Assert.Contains(
            "5000000 cells",
            Files.Refusal($"id,{header}{string.Concat(Enumerable.Repeat("\n1,4", 2000))}").Message
        );
    }

    [Fact]
    public void No_more_than_a_hundred_faults_are_reported() =>
        Assert.Equal(100, Files.Refusal("id,time" + string.Concat(Enumerable.Repeat("\n1,x", 500))).Faults.Count);
}
