using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Writes nodes as YAML, with short ones in flow style.</summary>
internal static partial class YamlWriter
{
    public static string Write(MapNode root)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithIndentedSequences().WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, root, 0);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Emitter emitter, Node node, int depth)
    {
        switch (node)
        {
            case ScalarNode scalar:
                var bare = scalar.Kind == ScalarKind.Bare || StaysTextUnquoted().IsMatch(scalar.Text);
                var style = bare ? ScalarStyle.Plain : ScalarStyle.DoubleQuoted;
                emitter.Emit(new Scalar(AnchorName.Empty, TagName.Empty, scalar.Text, style, true, true));
                break;
            case ListNode list:
                var listStyle = MessageNodes.FitsOnALine(list, depth) ? SequenceStyle.Flow : SequenceStyle.Block;
                emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, true, listStyle));
                foreach (var item in list.Items)
                    Emit(emitter, item, depth + 1);
                emitter.Emit(new SequenceEnd());
                break;
            case MapNode map:
                var mapStyle = MessageNodes.FitsOnALine(map, depth) ? MappingStyle.Flow : MappingStyle.Block;
                emitter.Emit(new MappingStart(AnchorName.Empty, TagName.Empty, true, mapStyle));
                foreach (var (key, value) in map.Entries)
                {
                    Emit(emitter, key, depth + 1);
                    Emit(emitter, value, depth + 1);
                }
                emitter.Emit(new MappingEnd());
                break;
        }
    }

    // Words and plain whole numbers. Other YAML tools would change 1.10, 007 or no, so those are quoted.
    [GeneratedRegex(
        @"\A(0|[1-9][0-9]{0,14}|(?!(?i:null|true|false|yes|no|on|off)\z)\p{L}[\p{L}\p{N} _.,;/()+%'-]*(?<! ))\z"
    )]
    private static partial Regex StaysTextUnquoted();
}
