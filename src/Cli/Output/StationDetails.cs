using EventSourcedLines.Engine;

namespace EventSourcedLines.Cli.Output;

/// <summary>What a line model says beyond loads: each station's equipment and handling, or a schedule.</summary>
internal static class StationDetails
{
    public static IEnumerable<string> Of(Layout layout, Evaluation? evaluation) =>
        evaluation switch
        {
            { BatchSchedule: { } schedule } => Table(
                ["Task", "Robot", "Set-up from", "Start", "End", "Buffer"],
                schedule.Tasks.Select(task =>
                    new[]
                    {
                        task.Task,
                        task.Robot,
                        Seconds(task.SetupStart),
                        Seconds(task.Start),
                        Seconds(task.End),
                        $"{task.BufferSize}",
                    }
                )
            ),
            { Stations: [{ BodyShop: not null }, ..] } => Table(
                ["Station", "Kind", "Cells", "Utilisation", "Equipment"],
                evaluation.Stations.Select(
                    (station, index) =>
                        new[]
                        {
                            $"{index + 1}",
                            station.BodyShop.Platform ? "platform" : "transporter",
                            $"{station.BodyShop.Cells}",
                            station.Figures.FirstOrDefault(figure => figure.Name == "utilisation") is { } used
                                ? Wording.Amount(used.Value, used.Unit)
                                : "",
                            EquipmentAt(index + 1, evaluation),
                        }
                )
            ),
            { Stations: [{ CellLine: not null }, ..] } => Table(
                ["Station", "Handling", "Processing", "Product", "Parts", "Equipment"],
                evaluation.Stations.Select(
                    (station, index) =>
                        new[]
                        {
                            $"{index + 1}{(layout.Stations[index].Doubled ? ", doubled" : "")}",
                            Seconds(station.CellLine.HandlingTime),
                            Seconds(station.CellLine.ProcessingTime),
                            $"{Wording.Number(station.CellLine.ProductWeight)} kg",
                            string.Join(", ", station.CellLine.Parts),
                            EquipmentAt(index + 1, evaluation),
                        }
                )
            ),
            _ => [],
        };

    /// <summary>How far a weighted result is from each objective's own optimum.</summary>
    public static IEnumerable<string> Of(IReadOnlyList<ObjectiveTerm> terms) =>
        terms.Count == 0
            ? []
            : Table(
                ["Objective", "Weight", "Value", "Own optimum", "Distance"],
                terms.Select(term =>
                    new[]
                    {
                        Wording.Name(term.Objective),
                        Wording.Number(term.Weight),
                        Wording.Number(term.Value),
                        Wording.Number(term.Normaliser) + (term.Proved ? "" : ", not proved"),
                        Wording.Amount(term.Distance, "%"),
                    }
                )
            );

    private static IEnumerable<string> Table(string[] headings, IEnumerable<string[]> rows) =>
        ["", .. Terminal.Columns([headings, .. rows])];

    private static string Seconds(double seconds) => Wording.Amount(seconds, "s");

    private static string EquipmentAt(int station, Evaluation evaluation) =>
        string.Join(
            ", ",
            evaluation
                .Equipment.Where(line => line.Station == station)
                .Select(line => line.Count == 1 ? line.Item : $"{line.Count} × {line.Item}")
        );
}
