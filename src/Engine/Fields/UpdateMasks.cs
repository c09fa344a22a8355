using EventSourcedLines.Engine.Validation;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Engine.Fields;

/// <summary>Partial updates after Google's rule AIP-134.</summary>
public static class UpdateMasks
{
    /// <summary>Copies the masked fields. With no mask it copies those that are set, and "*" copies all.</summary>
    public static void Apply(IMessage source, FieldMask? mask, IMessage target, string? except = null)
    {
        var fields = source.Descriptor.Fields.InFieldNumberOrder().Where(field => field.Name != except);
        if (mask is null or { Paths: [] })
        {
            CopySet(source, fields, target);
            return;
        }

        foreach (var path in mask.Paths is ["*"] ? fields.Select(field => field.Name) : mask.Paths)
        {
            if (FieldPath.Parse(path)[0].Field == except)
                throw new BadInputException("update_mask", $"The field {except} cannot be changed by this call.");
            FieldSlot.At(target, path).Write(FieldSlot.ValueAt(source, path));
        }
    }

    private static void CopySet(IMessage source, IEnumerable<FieldDescriptor> fields, IMessage target)
    {
        foreach (var field in fields.Where(field => MessageFields.IsSet(source, field)))
        {
            if (field.Accessor.GetValue(source) is IMessage from && field.Accessor.GetValue(target) is IMessage to)
                CopySet(from, from.Descriptor.Fields.InFieldNumberOrder(), to);
            else
                MessageFields.Copy(field, source, target);
        }
    }
}
