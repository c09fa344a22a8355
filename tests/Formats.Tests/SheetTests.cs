using ClosedXML.Excel;

namespace EventSourcedLines.Formats.Tests;

public class SheetTests
{
    private const string Tasks = "Task|Time\n1|4\n2|5\n3|6";
    private const string Line = "1=4 2=5<1 3=6<1+2";

    public static TheoryData<string> Precedence =>
        [
            "From|To\n1|2\n1|3\n2|3",
            "Nach|Von\n2|1\n3|1\n3|2",
            "Successor|Predecessor\n2|1\n3|1\n3|2",
            "Task|Predecessors\n1|-\n2|1\n3|1, 2",
            "Task|Pred 1|Pred 2\n2|1\n3|1|2",
            "Tarea|Sucesoras\n1|2 3\n2|3",
            "1|2\n1|3\n2|3",
            "u|v\n1|2\n1|3\n2|3",
            "Matrix\n|1|2|3\n1|0|1|1\n2|0|0|1\n3|0|0|0",
            "from/to|3|2|1\n1|x|x\n2|x\n3",
            "0|1|1\n0|0|1\n0|0|0",
        ];

    [Theory]
    [MemberData(nameof(Precedence))]
    public void Precedence_may_be_on_a_second_sheet(string cells)
    {
        var file = Workbooks.Of(workbook =>
        {
            workbook.Sheet("Links", cells);
            workbook.Sheet("Zones", "Task|Zone\n1|2\n2|1\n3|1");
            workbook.Sheet("Tasks", Tasks);
        });

        var parsed = Files.Parse(file);

        Assert.Equal(Line, parsed.Design.Outline());
        Assert.Contains("Skipped sheet \"Zones\".", parsed.Notes);
    }

    [Theory]
    [MemberData(nameof(Precedence))]
    public void Precedence_may_be_in_a_second_file(string cells) =>
        Assert.Equal(Line, Files.Read(Tasks, new() { PrecedenceFile = Files.Of(cells.Replace('|', ';')) }).Outline());

    [Theory]
    [InlineData("from,to\n1,2\n2,9", "arcs.csv, row 3, column B: The cell lists \"9\"")]
    [InlineData("from,to\n1,2\n2,1", "arcs.csv, row 3: The precedence has a loop: 1 -> 2 -> 1.")]
    [InlineData(",1,2,3\n1,0,1,0\n2,0,0,7", "arcs.csv, row 3, column D: A precedence matrix holds")]
    [InlineData(",1,2,9\n1,0,1,1\n2,0,0,0", "arcs.csv, row 1, column D: The matrix has the label \"9\"")]
    [InlineData("Some words", "arcs.csv: --precedence-file holds no pairs")]
    public void A_fault_in_a_second_file_is_placed_there(string text, string expected)
    {
        var second = Files.Of(text);
        second.Name = "arcs.csv";

        Assert.Contains(expected, Files.Refusal(Tasks, new() { PrecedenceFile = second }).Message);
    }

    [Fact]
    public void A_matrix_that_runs_backwards_needs_its_direction_named()
    {
        var options = new DesignSource { PrecedenceFile = Files.Of(",1,2,3\n1,0,0,0\n2,1,0,0\n3,1,1,0") };
        Assert.Contains("--column predecessors=columns", Files.Refusal(Tasks, options).Message);

        options.Columns["predecessors"] = "columns";
        Assert.Equal(Line, Files.Read(Tasks, options).Outline());
    }

    [Fact]
    public void Several_task_sheets_need_the_option_and_hidden_ones_do_not_count()
    {
        var file = Workbooks.Of(workbook =>
        {
            workbook.Sheet("Front", "id|time|pred\n1|4\n2|5|1");
            workbook.Sheet("Rear", "id|time|pred\n1|7|2\n2|8");
            workbook.Sheet("Old", "id|time\n1|9").Hide();
        });

        Assert.Contains("\"Front\" and \"Rear\". Name the one to read with --sheet", Files.Refusal(file).Message);
        Assert.Equal("1=7<2 2=8", Files.Parse(file, new() { Sheets = { "rear" } }).Design.Outline());
        Assert.Equal("1=9", Files.Parse(file, new() { Sheets = { "Old" } }).Design.Outline());
        Assert.Contains("The sheets are", Files.Refusal(file, new() { Sheets = { "Side" } }).Message);
    }

    [Fact]
    public void A_list_that_the_spreadsheet_made_a_number_is_read_unless_it_lost_a_zero()
    {
        var clear = Workbooks.Of(workbook => workbook.Sheet("Line", "id|time|pred\n1|4\n2|5|1\n3|6|1.2"));
        var doubtful = Workbooks.Of(workbook => workbook.Sheet("Line", "id|time|pred\n1|4\n2|5\n20|5\n3|6|1.20"));

        Assert.Equal(Line, Files.Parse(clear).Design.Outline());
        Assert.Contains("1 with 2 or with 20", Files.Refusal(doubtful).Message);
    }

    [Theory]
    [InlineData("D5")]
    [InlineData("E5")]
    public void A_date_or_an_error_in_a_cell_is_refused_at_that_cell(string address)
    {
        foreach (
            var value in new XLCellValue[] { new DateTime(2024, 3, 2), XLError.CellReference, XLError.NoValueAvailable }
        )
        {
            var file = Workbooks.Of(workbook =>
                workbook.Sheet("Line", "id|time|pred\n1|4\n2|5|1").Cell(address).Value = value
            );

            Assert.StartsWith($"sheet \"Line\", row 5, column {address[0]}", Files.Refusal(file).Message);
        }
    }

    [Fact]
    public void A_formula_saved_without_its_value_is_no_empty_cell()
    {
        InputFile With(string cell) =>
            Workbooks.Of(workbook =>
                workbook.Sheet("Line", "id|time|predecessors|note\n1|4\n2|5").Cell(cell).FormulaA1 = "C4"
            );

        Assert.Contains(
            "column E (predecessors): The cell holds a formula with no saved value",
            Files.Refusal(With("E5")).Message
        );
        Assert.Empty(Files.Parse(With("F5")).Design.Tasks[1].Attributes);
        Assert.Equal("1=4 2=5", Files.Parse(With("D6")).Design.Outline());
    }

    [Fact]
    public void An_xls_workbook_is_read_unless_it_has_a_cell_error()
    {
        Assert.Equal("1=4.5 2=6<1 3=2<1+2", Files.Parse(Files.Sample("old.xls")).Design.Outline());
        Assert.Contains("#REF!", Files.Refusal(Files.Sample("old-with-error.xls")).Message);
    }
}
