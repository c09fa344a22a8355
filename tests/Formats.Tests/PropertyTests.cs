using System.Globalization;
using System.Text;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;

namespace EventSourcedLines.Formats.Tests;

public class PropertyTests
{
    [Fact]
    public void Writing_then_reading_changes_no_message()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var messages = new RandomMessages(new Random(seed));
            AssertReadsBack<Design>(messages);
            AssertReadsBack<SolveOptions>(messages);
            AssertReadsBack<SolveResult>(messages);
            AssertReadsBack<DesignSource>(messages);
        }
    }

    [Fact]
    public void A_design_reads_back_from_a_design_file_and_from_a_table_in_any_locale()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            var design = RandomDesign(random);

            Assert.Equal(design, Files.Read(MessageFile.ToYaml(design)));
            Assert.Equal(design, Files.Read(MessageFile.ToJson(design)));
            Assert.Equal(design, Files.Parse(RandomTable(design, random)).Design);
        }
    }

    [Fact]
    public void Damaged_input_gives_a_valid_design_or_a_refusal()
    {
        var example = Files.Sample("door-module.yaml");
        InputFile[] originals =
        [
            .. SampleTests.Readable.Select(name => Files.Sample(name.Data)),
            example,
            Files.Sample("old.xls"),
            Files.Of(
                "Product,Task,Pred,Time,,Takt\n,,,R1,R2\nA,1,,4,5,9\n,2,1,-,6\n[Parameters]\nline_model,batch line"
            ),
            Files.Of(MessageFile.ToJson(Files.Parse(example).Design)),
            Files.Of(
                "tasks:\n  - &a\n    id: \"a\\u00e9\"\n    time: !!float 1\n    name: |\n      x\n  - {<<: *a, id: 'b'}"
            ),
            Files.Of(InstanceTests.Alb),
            Files.Of(InstanceTests.In2),
            Files.Of("id,time,station,1,2,3\n1,0:04,A,0,1,1\n2,5 s,B,0,0,x\n3,6,B,,,"),
        ];
        var refused = 0;
        for (var seed = 0; seed < 4000; seed++)
        {
            var random = new Random(seed);
            var file = Damage(originals[seed % originals.Length], random);
            var options =
                seed % 7 == 0
                    ? new DesignSource
                    {
                        PrecedenceFile = Damage(
                            Files.Of(Pick(random, "from,to\n1,2\n2,3", ",1,2,3\n1,0,1,1\n2,0,0,1")),
                            random
                        ),
                    }
                    : null;
            refused += IsRefused(file, options, seed) ? 1 : 0;
        }
        Assert.InRange(refused, 1000, 3900);
    }

    /// <summary>Fails unless the file is refused or gives a valid design.</summary>
    internal static bool IsRefused(InputFile file, DesignSource? options, int seed)
    {
        try
        {
            Assert.Empty(DesignValidator.Validate(Files.Parse(file, options).Design));
            return false;
        }
        catch (BadInputException)
        {
            return true;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"Seed {seed}", error);
        }
    }

    private static void AssertReadsBack<T>(RandomMessages messages)
        where T : IMessage<T>, new()
    {
        var message = (T)messages.Of(new T().Descriptor);

        Assert.Equal(message, MessageFile.Read<T>(Files.Of(MessageFile.ToYaml(message))));
        Assert.Equal(message, MessageFile.Read<T>(Files.Of(MessageFile.ToJson(message))));
        Assert.Equal(message, MessageFile.Read<T>(Files.Of(JsonFormatter.Default.Format(message))));
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static Design RandomDesign(Random random)
    {
        var design = new Design { RobotLine = new RobotLineParameters() };
        var idPattern = Pick(random, "{0}", "{0}0", "{0:000}", "OP-{0}", "T {0}", "1.{0}", "Fit part {0}, left");
        for (var number = random.Next(1, 15); number > 0; number--)
            design.Tasks.Add(
                new LineTask
                {
                    Id = string.Format(CultureInfo.InvariantCulture, idPattern, number),
                    Name = Pick(random, "", "Total", "Tür; \"innen\"", "a, b\nc", "Time", "=A1", "5"),
                    Time = random.Next(100_000) / 100.0,
                    Predecessors = { design.Tasks.Where(_ => random.Next(4) == 0).Select(task => task.Id) },
                }
            );
        return design;
    }

    private static InputFile RandomTable(Design design, Random random)
    {
        var (separator, mark, joiner) = (
            Pick(random, ",", ";", "\t", "|"),
            Pick(random, '.', ','),
            Pick(random, ",", "; ", " ", "|")
        );
        var none = Pick(random, "", "-", "keine", "[]");
        string[] headers = Pick<string[]>(
            random,
            ["id", "name", "time", "predecessors"],
            ["Vorgang", "Bezeichnung", "Zeit [s]", "Vorgänger"]
        );
        var rows = design.Tasks.Select(task =>
            new[]
            {
                task.Id,
                task.Name,
                task.Time.ToString(CultureInfo.InvariantCulture).Replace('.', mark),
                task.Predecessors.Count > 0 ? string.Join(joiner, task.Predecessors) : none,
            }
        );
        int[] order = [0, 1, 2, 3];
        random.Shuffle(order);
        var lines = rows.Prepend(headers)
            .Select(row => string.Join(separator, order.Select(column => Quote(row[column]))));
        var text = Pick(random, "", "Door line, draft; May\n\n") + string.Join(Pick(random, "\n", "\r\n", "\r"), lines);
        var encoding = Pick(random, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);
        return Files.Of([.. random.Next(2) == 0 ? encoding.Preamble : [], .. encoding.GetBytes(text)]);

        string Quote(string cell) =>
            cell.IndexOfAny([separator[0], '"', '\n']) < 0 ? cell : $"\"{cell.Replace("\"", "\"\"")}\"";
    }

    internal static InputFile Damage(InputFile file, Random random)
    {
        var bytes = file.Content.ToList();
        for (var wounds = random.Next(1, 4); wounds > 0 && bytes.Count > 0; wounds--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(bytes.Count - at, Pick(random, 1, 2, 30, 10_000));
            switch (random.Next(4))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.InsertRange(at, random.GetItems("\n\t \",;:-[]{}&*!%<>\\'#.e09\0"u8, random.Next(1, 3)));
                    break;
            }
        }
        return Files.Of([.. bytes]);
    }
}
