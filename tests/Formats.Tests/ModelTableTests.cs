namespace EventSourcedLines.Formats.Tests;

/// <summary>Tables as planners type them, each beside the design file that says the same.</summary>
public class ModelTableTests
{
    [Theory]
    [InlineData("Task,R1,R2,Predecessors\n1,4,5,\n2,-,6,1", "R1", "R2")]
    [InlineData("Task,Robot type,Time,Predecessors\n1,R1,4,\n1,R2,5,\n2,R2,6,1", "R1", "R2")]
    [InlineData("TaskId,TimeRobotA,TimeRobotB,Predecessors\n1,4,5,\n2,,6,1", "A", "B")]
    [InlineData("id,Type A,Type B,Predecessors\n1,4,5,\n2,,6,1", "A", "B")]
    [InlineData("Task,times[R1],times[R2],Predecessors\n1,4,5,\n2,,6,1", "R1", "R2")]
    [InlineData("id,time_R1,time_R2,pred\n1,4,5,\n2,Inf,6,1\nTotal,4,11,", "R1", "R2")]
    [InlineData("No.,Robot 1,Robot 2,After\n1,4,5,\n2,n/a,6,1", "Robot 1", "Robot 2")]
    [InlineData("Vorgang;Zeit Roboter A [ms];Zeit Roboter B [ms];Vorgänger\n1;4000;5000;\n2;x;6000;1", "A", "B")]
    [InlineData("Task,Time by robot type [s],,Predecessors\n,KUKA,ABB,\n1,4,5,\n2,,6,1", "KUKA", "ABB")]
    [InlineData("Door line\n,Robot type,\nTask,KR 16,IRB 2600,Predecessors\n1,4,5,\n2,,6,1", "KR 16", "IRB 2600")]
    [InlineData("Task,Time (Kuka),Time (abb),Pred\n1,4,5,\n2,,6,1\n[Robot types]\nType\nKUKA\nABB", "KUKA", "ABB")]
    public void Time_columns_by_robot_type_are_read(string table, string first, string second) =>
        AssertReads(
            table,
            $$$"""
            robot_line: {robot_types: [{id: {{{first}}}}, {id: {{{second}}}}]}
            tasks: [{id: 1, times: { {{{first}}}: 4, {{{second}}}: 5}}, {id: 2, times: { {{{second}}}: 6}, predecessors: 1}]
            """
        );

    [Theory]
    [InlineData("Task,Time model S,Time model L\n1,4,5\n2,,6")]
    [InlineData("Task,Variant S (1%),Variant L (1 %)\n1,4,5\n2,0,6")]
    [InlineData("Tarea;Variante S (min);Variante L (min)\n1;4 s;5 s\n2;-;0,1")]
    public void Time_columns_by_variant_are_read(string table) =>
        AssertReads(
            table,
            """
            robot_line: {variants: [{id: S, share: 1}, {id: L, share: 1}]}
            tasks:
              - {id: 1, time: 5, variants: {S: {time: 4}, L: {time: 5}}}
              - {id: 2, time: 6, variants: {S: {time: 0}, L: {time: 6}}}
            """
        );

    [Theory]
    [InlineData("Task,Time Sedan,Time Wagon\n1,4,5")]
    [InlineData("Task,Sedan,Wagon,Remark\n1,4,5,new")]
    public void Time_columns_that_do_not_say_what_they_differ_by_need_the_option(string table)
    {
        Assert.Contains("--times-by", Files.Refusal(table).Message);
        Assert.Equal(5, Files.Read(table, new() { TimesBy = "variant" }).Tasks[0].Variants["Wagon"].Time);
        Assert.Equal(4, Files.Read(table, new() { TimesBy = "robot" }).Tasks[0].Times["Sedan"]);
    }

    [Fact]
    public void Shares_in_headers_and_a_row_for_each_variant_are_read()
    {
        var wide = Files.Read("Task,Model A (62.5%),Model B (37.5%),Average time\n1,4,5,4.4");
        var byRow = Files.Read("Task,Model,Time\n1,A,4\n1,B,5\n2,B,6").Tasks[1];

        Assert.Equal([62.5, 37.5], wide.RobotLine.Variants.Select(variant => variant.Share));
        Assert.Equal((0, 6), (byRow.Time, byRow.Variants["B"].Time));
    }

    [Fact]
    public void Any_column_can_be_named_for_any_field()
    {
        var options = new DesignSource { Columns = { ["times[big]"] = "Alpha", ["pinned_station"] = "D" } };

        AssertReads(
            "Task,Alpha,,Wo\n1,4,,2",
            "{robot_line: {robot_types: {id: big}}, tasks: {id: 1, times: {big: 4}, pinned_station: 2}}",
            options
        );
    }

    [Theory]
    [InlineData("Task,R1,R2\n1,0,5", "could mean that this robot cannot do it")]
    [InlineData("Task,Time,Time R1,Time R2\n1,3,4,5", "--column time=")]
    [InlineData("Task,R1,R2\n1,4,5\n2,soon,5", "row 3, column B (R1): The value of times[R1] is \"soon\"")]
    [InlineData("Task,Robot,Time,After\n1,A,4,\n2,A,4,\n2,B,5,1", "another list here than in row 3")]
    [InlineData("line_model,body shop\nid,copies,total time\n1,4,20", "looks like a total")]
    [InlineData("tasks:\n  - id: 1\n\ttime: 4", "line 3: This line is indented with a tab")]
    [InlineData("Task,R1 [min],R2\n1,4,5", "states no unit")]
    [InlineData("id,time\n1,4\n[Parameters]\ncycle_tme,60", "Did you mean cycle_time?")]
    [InlineData("id,time\n1,4\n[Parameters]\nTrack time,60", "--model")]
    [InlineData("id,time\n1,4\n[Parameters]\ncycle_time,60\ndemand.units,9", "either cycle_time or demand.units")]
    [InlineData("id,time\n1,4\n[Parameters]\nHandling time,-2", "row 4, column B: The handling time is -2 s")]
    [InlineData("id,time\n1,4\n[Robot types]\nid,price\nA,1\nA,2", "row 6, column A (id)")]
    [InlineData("line_model,paint shop\nid,time\n1,4", "The models are")]
    [InlineData("line_model,body shop\nid,time,copies\n1,4,2.5", "column C (copies)")]
    [InlineData("line_model,batch line\nid,R1,R2,batch size\n1,4,4,2\n2,4,4,3", "3 here and 2 elsewhere")]
    public void A_fault_or_a_doubt_is_named(string table, string expected) =>
        Assert.Contains(expected, Files.Refusal(table).Message);

    [Theory]
    [InlineData("Cycle time,60\nid,time\n1,4", 60)]
    [InlineData("Taktzeit:;;0,75;min\nVorgang;Zeit\n1;4", 45)]
    [InlineData("Door line - takt time 58.5 s\nid,time\n1,4", 58.5)]
    [InlineData("# Target cycle time: 1:05\nid,time\n1,4", 65)]
    [InlineData("id,name,time\n1,a,4\n2,b,4\n,Total,8\n,Cycle time [s],7", 7)]
    [InlineData("id,time,Takt\n1,4,30\n2,5,30", 30)]
    [InlineData("id,time,,Cycle time,30\n1,4,,,\n2,5,,,", 30)]
    [InlineData("Takt,60\nCycle time,55\nid,time\n1,4", 0)]
    [InlineData("Cycle time,1.2\nid,time [min]\n1,0.4", 0)]
    [InlineData("Average cycle time,60\nid,time\n1,4", 0)]
    public void A_stated_cycle_time_is_used_unless_it_is_in_doubt(string table, double seconds) =>
        Assert.Equal(seconds, Files.Read(table).CycleTime);

    [Fact]
    public void A_body_shop_is_read_from_a_workbook()
    {
        var file = Workbooks.Of(workbook =>
        {
            workbook.Sheet(
                "Settings",
                "Line model|Body shop\nTakt time|1.5|min\nDead time [s]|30\nPlatform price|42.000,50 €\nPlant|North"
            );
            workbook.Sheet(
                "Tools",
                "Tools on offer\nTool|Does|Platform robot price|Supplier\ngun|Geo, Respot|170|Acme"
            );
            workbook.Sheet(
                "Welds",
                "Op|Type|Welds V1|Time V1|Welds V2|Time V2|No doubling|Not with|Predecessors\n10|Geometry|8|4.5|6|5|x||\n20|respot|-||12|3||10|10"
            );
        });

        Assert.Equal(
            Files.Read(
                """
                cycle_time: 90
                body_shop:
                  {handling_time: 30, platform_price: 42000.5, vehicles: [V1, V2],
                   tools: {id: gun, kinds: [geometry, finishing], platform_robot_price: 170}}
                tasks:
                  - {id: 10, kind: geometry, never_doubled: true, vehicles: {V1: {copies: 8, time: 4.5}, V2: {copies: 6, time: 5}}}
                  - {id: 20, kind: finishing, apart_from: 10, predecessors: 10, vehicles: {V1: {copies: 0}, V2: {copies: 12, time: 3}}}
                """
            ),
            Files.Parse(file).Design
        );
    }

    [Fact]
    public void A_cell_line_takes_its_parameters_from_a_design_file_or_from_settings()
    {
        const string table = "Nr;Prozess;Zeit;Teile;Kritisch\n1;Weld;7,5;arm beam;ja\n2;weld;4;-;nein";
        const string parts = "worker: {price: 5}, parts: [{id: Arm}, {id: beam}]";

        AssertReads(
            table,
            $$"""
            cell_line: { {{parts}}, process_types: {id: Weld} }
            tasks:
              - {id: 1, process_type: Weld, time: 7.5, parts: [Arm, beam], critical: true}
              - {id: 2, process_type: Weld, time: 4}
            """,
            new() { ParametersFile = Files.Of($"cell_line: {{{parts}}}") }
        );

        var bare = new DesignSource { File = Files.Of("id,process,time\n1,weld,4"), LineModel = "cell-line" };
        Assert.Contains("cell_line.worker", Files.Refusal(bare.File, bare).Message);
        Assert.Single(DesignReader.Read(bare, [new() { Path = "cell_line.worker.price", Value = "5" }]).Design.Tasks);
    }

    [Fact]
    public void A_batch_line_may_number_the_tasks_of_each_product_anew() =>
        AssertReads(
            """
            Product,Batch size,Task,Predecessors,Set-up time,,Time per piece,
            ,,,,Ada,Bo,Ada,Bo
            Pump,20,1,,30,40,4,5
            ,,2,1,10,,6,
            Valve,35,1,2,,20,,7
            ,,2,,,20,,8
            """,
            """
            batch_line: {robots: [{id: Ada}, {id: Bo}], products: [{id: Pump, batch_size: 20}, {id: Valve, batch_size: 35}]}
            tasks:
              - {id: Pump.1, product: Pump, times: {Ada: 4, Bo: 5}, setup_times: {Ada: 30, Bo: 40}}
              - {id: Pump.2, product: Pump, times: {Ada: 6}, setup_times: {Ada: 10}, predecessors: Pump.1}
              - {id: Valve.1, product: Valve, times: {Bo: 7}, setup_times: {Bo: 20}, predecessors: Valve.2}
              - {id: Valve.2, product: Valve, times: {Bo: 8}, setup_times: {Bo: 20}}
            """,
            new() { LineModel = "batch-line" }
        );

    [Fact]
    public void Columns_of_another_model_stay_attributes_with_a_note()
    {
        var parsed = Files.Parse(Files.Of("id,time,copies,kind\n1,4,8,stud"));

        Assert.Equal("8", parsed.Design.Tasks[0].Attributes["copies"]);
        Assert.Contains(parsed.Notes, note => note.Contains("--model body-shop"));
    }

    [Fact]
    public void The_as_built_layout_has_the_robots_that_the_table_names() =>
        Assert.Equal(
            MessageFile.Read<Layout>(
                Files.Of(
                    "stations: [{robots: {type: R2, tasks: [1, 2]}}, {robots: [{type: R1, tasks: 3}, {type: R2, tasks: 4}]}]"
                )
            ),
            Files.Parse(Files.Of("id,R1,R2,station,robot\n1,4,5,A,R2\n2,4,5,A,\n3,4,5,B,r1\n4,4,5,B,R2")).AsBuilt
        );

    private static void AssertReads(string table, string designFile, DesignSource? options = null) =>
        Assert.Equal(Files.Read(designFile), Files.Read(table, options));
}
