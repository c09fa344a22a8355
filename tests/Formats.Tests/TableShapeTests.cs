namespace EventSourcedLines.Formats.Tests;

public class TableShapeTests
{
    private const string Line = "1=4 2=5<1 3=6<1+2";

    [Theory]
    [InlineData("Task ID;Task name;Processing time (sec);Immediate predecessor(s)")]
    [InlineData("#;Activity;STD. TIME;Tasks that must precede")]
    [InlineData("S.No;Task(s);Time(s);Predecessor(s)")]
    [InlineData("Weld ID;Name;Weld time;Prev")]
    [InlineData("id;name;mean;pred")]
    [InlineData("taskid;taskname;tasktime;depends_on")]
    [InlineData("Op No.;Operation;Cycle Time (s/unit);Preceded by")]
    [InlineData("Nr.;Arbeitsgang;Vorgabezeit in Sek.;Direkte Vorgänger")]
    [InlineData("Vorgangsnummer;Vorgangsname;Bearbeitungszeit;Vorgaenger")]
    [InlineData("N°;Libellé;Durée (s);Prédécesseurs")]
    [InlineData("Tâche;Désignation;Temps opératoire;Tâches antérieures")]
    [InlineData("Tarea;Descripción;Tiempo estándar (seg);Predecesoras inmediatas")]
    [InlineData("Nº;Descrição da tarefa;Duração;Precedências")]
    [InlineData("GÖREV NO;GÖREV ADI;SÜRE (SN);ÖNCÜL GÖREVLER")]
    [InlineData("İŞLEM;TANIMI;STANDART SÜRE;ÖNCELİK İLİŞKİLERİ")]
    public void Headers_are_known_by_their_usual_names(string headers)
    {
        var design = Files.Read($"{headers}\n1;Load frame;4;\n2;Weld seam;5;1\n3;Unload;6;1 2");

        Assert.Equal(Line, design.Outline());
        Assert.Equal("Weld seam", design.Tasks[1].Name);
    }

    [Theory]
    [InlineData("sep=|\nid|time|pred\n1|4|\n2|5|1\n3|6|1,2")]
    [InlineData("id time pred\n1   4  -\n2   5  1\n3   6  1,2")]
    [InlineData("| id | time | pred |\n|---|---|---|\n| 1 | 4 | |\n| 2 | 5 | 1 |\n| 3 | 6 | 1, 2 |")]
    [InlineData("Line: doors\nTask times, by operation, 2024\n\n;;\n;ID;;Time;Pred\n;1;;4;\n\n;2;;5;1\n;3;;6;1,2")]
    [InlineData(" id , time , pred \r 1 ,\u00A04\u00A0, \r 2 , 5 , 1 \r 3 , 6 , \"1, 2\" \r")]
    [InlineData("id,time,pred\n,[s],\n1,4,\nid,time,pred\n# remark, long\n2,5,1\nRear door,,\n3,6,1 2")]
    [InlineData("id,time,pred\n1,4,\n2,5,1\n3,6,1 2\n,15,\nTakt time,60,\n\nChecked on 3 May,,")]
    [InlineData("id,name,time,pred\n1,Total,4,\n2,b,5,1\n,Subtotal,9,\n3,Sum,6,1 2\nTotal for line A,,15,")]
    [InlineData(",id,time,pred\n0,1.0,4,nan\n1,2.0,5,1.0\n2,3.0,6,\"['1.0', '02']\"")]
    [InlineData("id,time,pred\n1,4.0\n2,5.0,1\n3,6.0,1,2")]
    [InlineData("id,time,Pred 1,Pred 2\n1,4,,\n2,5,1,\n3,6,1,2")]
    [InlineData("id,time,pred,succ\n1,4,none,2 and 3\n2,5,1,3\n3,6,1-2,—")]
    [InlineData("id,Setup time,time,Number of predecessors,pred\n1,9,4,0,\n2,9,5,1,1\n3,9,6,2,{1;2;2}")]
    [InlineData("id,time,1,2,3\n1,4,0,1,1\n2,5,0,0,x\n3,6,,,")]
    [InlineData("```csv\nid,time,,From,To\n1,4,,1,2\n2,5,,1,3\n3,6,,2,3\n,,,1,2\n```\n")]
    [InlineData("Part no,Name,time,pred\nP7,1,4,\nP8,2,5,1\nP9,3,6,1 2\n,Notes:,estimates,")]
    [InlineData("No,Task,time,pred\n3,1,4,\n1,2,5,1\n2,3,6,1+2")]
    public void An_untidy_table_reads_like_a_clean_one(string text) => Assert.Equal(Line, Files.Read(text).Outline());

    [Theory]
    [InlineData(
        "name;time;after\nFit, top;1;\nFit;2;\nTest (all);3;fit, top, Fit",
        "Fit, top=1 Fit=2 Test (all)=3<Fit, top+Fit"
    )]
    [InlineData("id;time;pred\n1.1;1;\n1.10;2;1.1\n007;3;1.10", "1.1=1 1.10=2<1.1 007=3<1.10")]
    [InlineData("id;time;pred\n0;1;-\n4;2;0\nNA;3;4,0\nx;1;NA", "0=1 4=2<0 NA=3<4+0 x=1<NA")]
    [InlineData("id;time;pred\nOP 10;1;\nA/B;1;\nOP 20;3;OP 10 A/B", "OP 10=1 A/B=1 OP 20=3<OP 10+A/B")]
    [InlineData("name;time;pred\nTür zu;1;\nTest;2;Tu\u0308r\u00A0zu", "Tür zu=1 Test=2<Tür zu")]
    [InlineData("id;name;time;pred\n10;Load;1;\n20;Weld;2;Load", "10=1 20=2<10")]
    [InlineData("No;Task;time;pred\n1;A;1;\n2;E;1;\n3;B;1;\n4;C;1;A e B", "A=1 E=1 B=1 C=1<A+B")]
    public void Ids_may_be_codes_or_names(string text, string expected) =>
        Assert.Equal(expected, Files.Read(text).Outline());

    [Theory]
    [InlineData("id,time,pred\n1,4,\n2,5,1\n3,6,1,2", "row 4, column D: The value \"2\" lies past the last header")]
    [InlineData("id,time,pred\n1,4,\n2,,1", "row 3, column B (time): Task 2 has no time.")]
    [InlineData("id,time,pred\n1,4,\n2,5,1\n\n3", "row 5, column B (time): Task 3 has no time.")]
    [InlineData("id,name,time\n1,a,4\n,b,5", "row 3, column A (id): The task has no id.")]
    [InlineData("id,time\n4,1\n4.0,1", "row 3, column A (id): The id 4 is used by more than one task.")]
    [InlineData("id,name,time\n1,a\0b,4", "row 2, column B (name): The text holds a NUL")]
    [InlineData("id,name,time\n1,\"a,4\n2,\"b\",5", "line 2: A quote")]
    [InlineData("id,time,pred\n1,1,\n2,1,\n3,1,\n4,1,1-3", "two tasks or a range")]
    [InlineData("id,time,pred\n1,1,\n2,1,?", "row 3, column C (pred): The cell lists \"?\"")]
    [InlineData("id,time A,time B\n1,4,5", "--column time=HEADER")]
    [InlineData("id,time_min,time_max\n1,4,5", "--column time=HEADER")]
    [InlineData("id,time,links\n1,4,\n2,5,1\n3,6,2", "--column predecessors=\"links\"")]
    [InlineData("1,4,\n2,5,1", "--column id=HEADER --column time=HEADER")]
    [InlineData("id,time\n", "no tasks")]
    [InlineData(" \n", "The file is empty.")]
    public void What_is_wrong_or_ambiguous_is_refused_with_its_cause(string text, string expected) =>
        Assert.Contains(expected, Files.Refusal(text).Message);

    [Fact]
    public void All_faults_are_reported_at_once()
    {
        var file = Files.Of("id,time,pred\n1,tbd,3\n2,-1,9\n3,1,1\n3,1,");
        file.Name = "door.csv";

        Assert.Equal(
            [
                "door.csv, row 2, column B (time)",
                "door.csv, row 2, column C (pred)",
                "door.csv, row 3, column B (time)",
                "door.csv, row 3, column C (pred)",
                "door.csv, row 5, column A (id)",
            ],
            Files.Refusal(file).Faults.Select(fault => fault.Field).Order()
        );
    }

    [Theory]
    [InlineData("Wie,Lang,Links\n1,4,\n2,5,1\n3,6,1 2", "wie", "LANG", "Links")]
    [InlineData("1,4,\n2,5,1\n3,6,1 2", "A", "B", "C")]
    [InlineData("id,time,real time,Links\n1,9,4,\n2,9,5,1\n3,9,6,1 2", "id", "real time", "D")]
    public void An_option_maps_any_column(string text, string id, string time, string predecessors)
    {
        var options = new DesignSource
        {
            Columns =
            {
                ["id"] = id,
                ["time"] = time,
                ["predecessors"] = predecessors,
            },
        };

        Assert.Equal(Line, Files.Read(text, options).Outline());
    }

    [Theory]
    [InlineData("tme", "time", "--column does not take \"tme\"")]
    [InlineData("name", "Label", "--column name=\"Label\" names no column")]
    public void A_column_option_that_fits_nothing_is_refused(string field, string header, string expected) =>
        Assert.Contains(expected, Files.Refusal("id,time\n1,4", new() { Columns = { [field] = header } }).Message);

    [Fact]
    public void Unknown_columns_are_kept_as_attributes()
    {
        var design = Files.Read("id,time,Owner,Qty,Owner\n1,4,\"Ann\nLee\",2,=1+1\n2,5,,1,");

        Assert.Equal(
            ["Owner=Ann\nLee", "Qty=2", "Owner (E)==1+1"],
            design.Tasks[0].Attributes.Select(pair => $"{pair.Key}={pair.Value}")
        );
        Assert.Equal(["Qty"], design.Tasks[1].Attributes.Keys);
    }

    [Theory]
    [InlineData("St 10", "ST2", "st 02", "c b|a")]
    [InlineData("2", "1", "", "c b|a")]
    [InlineData("B", "A", "-", "b|a")]
    [InlineData("Welding", "Gluing", "Gluing", "a|c b")]
    public void Stations_are_in_their_natural_order_and_tasks_in_working_order(
        string first,
        string second,
        string third,
        string expected
    )
    {
        var layout = Files.Parse(Files.Of($"id,time,pred,Station\na,1,,{first}\nb,1,c,{second}\nc,1,,{third}")).AsBuilt;

        Assert.Equal(
            expected,
            string.Join(
                '|',
                layout.Stations.Select(station => string.Join(' ', station.Robots[0].Tasks.Select(task => task.Task)))
            )
        );
    }
}
