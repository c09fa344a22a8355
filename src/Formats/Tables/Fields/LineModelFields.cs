using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Tables.Headers;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>The line models, as the fields of a design that hold their parameters.</summary>
internal static class LineModelFields
{
    /// <summary>The parameter that names the model in a table.</summary>
    public const string Parameter = "line_model";

    public static IList<FieldDescriptor> All { get; } =
        Design.Descriptor.Oneofs.Single(choice => choice.Name == Parameter).Fields;

    public static FieldDescriptor Default { get; } = Design.Descriptor.Fields[Design.RobotLineFieldNumber];

    public static string Choices => Wording.List(All.Select(NameOf));

    public static FieldDescriptor Of(Design design) =>
        Design.Descriptor.FindFieldByNumber((int)design.LineModelCase) ?? Default;

    public static FieldDescriptor? Find(string name) =>
        All.FirstOrDefault(model => Words.Key(model.Name) == Words.Key(name));

    /// <param name="place">Where the name was given, for the refusal.</param>
    public static FieldDescriptor Named(string name, string place) =>
        Find(name)
        ?? throw new BadInputException(
            place,
            $"There is no line model {FileFaults.Quote(name)}. The models are {Choices}."
        );

    public static string NameOf(FieldDescriptor model) => model.Name.Replace('_', '-');

    /// <summary>A design of this model with nothing in it.</summary>
    public static Design Blank(FieldDescriptor model)
    {
        var design = new Design();
        model.Accessor.SetValue(design, MessageFields.Empty(model.MessageType));
        return design;
    }
}
