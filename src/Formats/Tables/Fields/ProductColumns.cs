using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Relations;
using EventSourcedLines.Formats.Tables.Tasks;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>What a batch line's task table says of its products.</summary>
internal static class ProductColumns
{
    /// <summary>A product that is written once, above its tasks or in a merged cell, holds for the rows below.</summary>
    public static void FillDown(Design design)
    {
        for (var task = 1; task < design.Tasks.Count; task++)
            if (design.Tasks[task].Product.Length == 0)
                design.Tasks[task].Product = design.Tasks[task - 1].Product;
    }

    /// <summary>Where each product numbers its tasks anew, puts the product before each id.</summary>
    public static void QualifyIds(TaskTable tasks, TableReading reading)
    {
        var all = tasks.Design.Tasks;
        if (
            all.DistinctBy(task => task.Id).Count() == all.Count
            || all.DistinctBy(task => (task.Product, task.Id)).Count() < all.Count
        )
            return;
        foreach (var product in all.Index().GroupBy(task => task.Item.Product))
        {
            var scope = (
                new TaskLookup([.. product.Select(task => task.Item)]),
                product.Select(task => task.Index).ToArray()
            );
            foreach (var (index, task) in product)
            {
                tasks.Scopes[index] = scope;
                task.Id = task.Id.Length == 0 ? "" : $"{task.Product}.{task.Id}";
            }
        }
        reading.Notes.Add(
            $"Each product numbers its tasks anew, so the ids start with the product, as in {all[0].Id}."
        );
    }

    public static void ReadBatchSizes(TaskTable tasks, TableReading reading)
    {
        var (table, line) = (tasks.Table, tasks.Design.BatchLine);
        var size = FieldRoute.Parse(BatchProduct.Descriptor, "batch_size")!;
        if (
            table.Unclaimed.FirstOrDefault(column => Synonyms.Mean("batchsize", FieldNames.KeyOf(column.Header.Text)))
            is not { } column
        )
            return;
        table.Claim([column.Index], $"batch sizes from {column}");
        var values = new FieldValues(size, column.Header, column.CellsIn(tasks.Rows), table.Sheet, reading);
        var products = line.Products.DistinctBy(product => product.Id).ToDictionary(product => product.Id);
        var only = new BatchProduct();
        foreach (var (index, row) in tasks.Rows.Index())
        {
            var (product, stated) = (
                products.GetValueOrDefault(tasks.Design.Tasks[index].Product, only),
                new BatchProduct()
            );
            values.Read(row[column.Index], stated, () => table.PlaceOf(row, column));
            if (stated.HasBatchSize && product.HasBatchSize && stated.BatchSize != product.BatchSize)
                reading.Faults.Add(
                    table.PlaceOf(row, column),
                    $"The batch size is {stated.BatchSize} here and {product.BatchSize} elsewhere. A product has one."
                );
            else if (stated.HasBatchSize)
                product.BatchSize = stated.BatchSize;
        }
        if (only.HasBatchSize)
            line.BatchSize = only.BatchSize;
    }
}
