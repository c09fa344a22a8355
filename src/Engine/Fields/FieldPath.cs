using System.Text;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Engine.Fields;

/// <summary>One step of a path: a field, and for a list or a map the id or key of one entry.</summary>
public readonly record struct PathStep(string Field, string? Key = null)
{
    public override string ToString() =>
        Key is null ? Field : $"{Field}[{Key.Replace(@"\", @"\\").Replace("]", @"\]")}]";
}

/// <summary>Paths such as "tasks[4].time". In brackets, a backslash protects the character after it.</summary>
public static class FieldPath
{
    public static string OfTask(string id) => new PathStep("tasks", id).ToString();

    public static string Join(string parent, PathStep step) => parent.Length == 0 ? $"{step}" : $"{parent}.{step}";

    public static List<PathStep> Parse(string path)
    {
        var steps = new List<PathStep>();
        for (var at = 0; ; at++)
        {
            var start = at;
            while (at < path.Length && path[at] is not ('.' or '['))
                at++;
            var field = path[start..at].Trim();
            var key = at < path.Length && path[at] == '[' ? ReadKey(path, ref at) : null;
            if (field.Length == 0 || (at < path.Length && path[at] != '.'))
                throw Malformed(path);
            steps.Add(new PathStep(field, key));
            if (at == path.Length)
                return steps;
        }
    }

    /// <summary>The steps of a path that the schema has, with each field under its own name.</summary>
    public static List<PathStep> Resolve(MessageDescriptor root, string path)
    {
        var (typed, steps, message) = (Parse(path), new List<PathStep>(), (MessageDescriptor?)root);
        foreach (var step in typed)
        {
            if (message is null)
                throw new BadInputException(path, $"The field {steps[^1].Field} has no fields inside it.");
            var field = MessageFields.Find(message, step.Field, path);
            if (step.Key is not null && !field.IsMap && MessageFields.IdField(field) is null)
                throw new BadInputException(path, $"The field {field.Name} has no entries with ids.");
            if (field.IsRepeated && step.Key is null && steps.Count < typed.Count - 1)
                throw new BadInputException(
                    path,
                    $"Name one entry of {field.Name} in brackets, such as {field.Name}[4]."
                );
            steps.Add(step with { Field = field.Name });
            var value = field.IsMap ? field.MessageType.Fields[2] : field;
            message = value.FieldType == FieldType.Message ? value.MessageType : null;
        }
        return steps;
    }

    /// <summary>Splits "path=value" at the first equals sign outside brackets.</summary>
    public static Setting ParseSetting(string text)
    {
        for (var at = 0; at < text.Length; )
        {
            if (text[at] == '=')
                return new Setting { Path = text[..at].Trim(), Value = text[(at + 1)..].Trim() };
            if (text[at] == '[')
                ReadKey(text, ref at);
            else
                at++;
        }
        throw new BadInputException(text, "A setting is written path=value, such as cycle_time=60.");
    }

    /// <summary>The path and every field that contains it, up to the empty path of the whole design.</summary>
    public static IEnumerable<string> WithParents(IEnumerable<PathStep> steps)
    {
        var parent = "";
        yield return parent;
        foreach (var step in steps)
        {
            if (step.Key is not null)
                yield return Join(parent, new PathStep(step.Field));
            yield return parent = Join(parent, step);
        }
    }

    private static string ReadKey(string path, ref int at)
    {
        var key = new StringBuilder();
        for (at++; at < path.Length; at++)
        {
            if (path[at] == ']')
            {
                at++;
                return key.ToString();
            }
            key.Append(path[at] == '\\' && at + 1 < path.Length ? path[++at] : path[at]);
        }
        throw Malformed(path);
    }

    private static BadInputException Malformed(string path) =>
        new(path, "This is not a path. A path looks like cycle_time, demand.units or tasks[4].time.");
}
