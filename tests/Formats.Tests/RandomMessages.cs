using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Formats.Tests;

/// <summary>Fills any message at random, with text chosen to trouble a writer.</summary>
internal sealed class RandomMessages(Random random)
{
    public static readonly string[] Pieces =
    [
        .. "a Tür 門 😀 1 007 1.10 no null ~ - : # , [ ] { } ' \" \\ * & << ? | > % @ ` ! =1+1 --- ... tasks:".Split(
            ' '
        ),
        .. new[]
        {
            "",
            " ",
            "  ",
            "\n",
            "\r",
            "\t",
            "\u0001",
            "\u007F",
            "\u0085",
            "\u00A0",
            "\u2028",
            "\uFEFF",
            new string('w', 140),
        },
    ];

    public IMessage Of(MessageDescriptor type, int depth = 0)
    {
        var message = type.Parser.ParseFrom(ByteString.Empty);
        foreach (var field in type.Fields.InDeclarationOrder().Where(_ => depth < 5 && random.Next(3) > 0))
        {
            if (!field.IsRepeated && !field.IsMap)
            {
                field.Accessor.SetValue(message, ValueOf(field, depth));
                continue;
            }
            for (var count = random.Next(3); count > 0; count--)
            {
                if (field.Accessor.GetValue(message) is IDictionary map)
                    map[ValueOf(field.MessageType.Fields[1], depth)] = ValueOf(field.MessageType.Fields[2], depth);
                else
                    ((IList)field.Accessor.GetValue(message)).Add(ValueOf(field, depth));
            }
        }
        return message;
    }

    private object ValueOf(FieldDescriptor field, int depth) =>
        field.FieldType switch
        {
            FieldType.String => string.Concat(random.GetItems(Pieces, random.Next(1, 4))),
            FieldType.Double => random.Next(-1, 2) * random.NextDouble() * Math.Pow(10, random.Next(-9, 20)),
            FieldType.Int32 => random.Next(-5, int.MaxValue),
            FieldType.Int64 => random.NextInt64(),
            FieldType.Bool => random.Next(2) == 0,
            FieldType.Bytes => ByteString.CopyFromUtf8(random.GetItems(Pieces, 1)[0]),
            FieldType.Enum => System.Enum.ToObject(
                field.EnumType.ClrType,
                field.EnumType.Values[random.Next(field.EnumType.Values.Count)].Number
            ),
            FieldType.Message when field.MessageType == Timestamp.Descriptor => new Timestamp
            {
                Seconds = random.Next(),
            },
            FieldType.Message => Of(field.MessageType, depth + 1),
            var other => throw new NotSupportedException($"Add random values of type {other}."),
        };
}
