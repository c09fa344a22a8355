using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables.Parameters;

/// <summary>Finds the line model that a table is for: in its parameters, else around its tasks, else in --model.</summary>
internal static class StatedLineModel
{
    private const int RowsSearched = 100;

    public static FieldDescriptor? Find(
        IEnumerable<LabelledValue> parameters,
        IEnumerable<Sheet> sheets,
        TableOptions options
    ) =>
        In(parameters, options)
        ?? In(sheets.Where(sheet => !sheet.IsHidden).SelectMany(AboveAnyTable), options)
        ?? options.LineModel;

    public static bool IsLabel(LabelledValue statement) => Synonyms.Mean("linemodel", Words.Key(statement.Label));

    public static void EnsureAgrees(FieldDescriptor model, string place, TableOptions options)
    {
        if (options.LineModel is { } asked && asked != model)
            throw new BadInputException(
                place,
                $"The file is for a {LineModelFields.NameOf(model)}, and --model says {LineModelFields.NameOf(asked)}."
            );
    }

    // A parameter such as cell_line.worker.price implies its model.
    private static FieldDescriptor? In(IEnumerable<LabelledValue> statements, TableOptions options)
    {
        FieldDescriptor? implied = null;
        foreach (var statement in statements)
        {
            if (!IsLabel(statement))
            {
                implied ??= statement.Label.Contains('.') ? LineModelFields.Find(statement.Label.Split('.')[0]) : null;
                continue;
            }
            var model = LineModelFields.Named(statement.Value.Text, statement.Place);
            EnsureAgrees(model, statement.Place, options);
            return model;
        }
        return options.LineModel is null ? implied : null;
    }

    private static IEnumerable<LabelledValue> AboveAnyTable(Sheet sheet) =>
        LabelledValue
            .Scattered(sheet, sheet.Rows.Take(RowsSearched))
            .Where(statement =>
                statement.Label == LineModelFields.Parameter
                || (IsLabel(statement) && LineModelFields.Find(statement.Value.Text) is not null)
            );
}
