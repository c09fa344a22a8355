using EventSourcedLines.Engine;

namespace EventSourcedLines.Formats.Tables.Times;

/// <summary>A unit of task times, with its spellings in the languages of the headers.</summary>
internal sealed record TimeUnit(string Name, double Seconds, string[] Spellings)
{
    public static TimeUnit Second { get; } =
        new(
            "seconds",
            1,
            [
                "s",
                "ss",
                "sec",
                "secs",
                "second",
                "seconds",
                "sek",
                "sekunde",
                "sekunden",
                "seconde",
                "secondes",
                "seg",
                "segs",
                "segundo",
                "segundos",
                "sn",
                "saniye",
            ]
        );

    public static TimeUnit Minute { get; } =
        new(
            "minutes",
            60,
            ["min", "m", "mm", "mn", "mins", "minute", "minutes", "minuten", "minuto", "minutos", "dk", "dak", "dakika"]
        );

    public static TimeUnit Hour { get; } =
        new(
            "hours",
            3600,
            ["h", "hh", "hr", "hrs", "hour", "hours", "stunde", "stunden", "heure", "heures", "hora", "horas", "saat"]
        );

    public static string Choices => Wording.List(All.Select(unit => unit.Spellings[0]));

    private static TimeUnit[] All { get; } =
    [
        Second,
        new(
            "milliseconds",
            0.001,
            [
                "ms",
                "msec",
                "millis",
                "millisecond",
                "milliseconds",
                "millisekunden",
                "millisecondes",
                "milisegundos",
                "milissegundos",
                "milisaniye",
            ]
        ),
        Minute,
        new("hundredths of a minute", 0.6, ["cmin", "centiminute", "centiminutes"]),
        Hour,
        // The time measurement unit of MTM is a hundred-thousandth of an hour.
        new("TMU", 0.036, ["tmu", "tmus"]),
    ];

    public static TimeUnit? Find(string foldedWord) => Array.Find(All, unit => unit.Spellings.Contains(foldedWord));

    public double ToSeconds(double value) => this == Second ? value : Math.Round(value * Seconds, 6);
}
