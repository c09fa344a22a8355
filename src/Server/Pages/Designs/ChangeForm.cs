using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Reports;

namespace EventSourcedLines.Server.Pages.Designs;

/// <summary>
/// The form for a design's parameters. Each field comes back with the value that it started from, and only those that
/// differ are sent, so that saving again after a lost race leaves the other person's changes alone.
/// </summary>
internal static class ChangeForm
{
    public const string StartPrefix = "was:";

    public static async Task<string?> SaveAsync(Visit visit)
    {
        var paths = visit
            .Form!.Keys.Where(key => key.StartsWith(StartPrefix, StringComparison.Ordinal))
            .Select(key => key[StartPrefix.Length..])
            .ToList();
        var edited = paths.Where(path => IsEdited(visit, path)).ToLookup(path => visit.Text(path).Length > 0);
        var cleared = edited[false].Select(path => WidestEmpty(visit, path, paths)).Distinct();
        var request = new ChangeParametersRequest
        {
            Name = visit.DesignName,
            // Clearing comes first, since the cycle time and the demand displace each other.
            Settings =
            {
                cleared.Select(path => new Setting { Path = path, Value = "null" }),
                visit.Settings([.. edited[true]]),
                visit.Lines("settings").Select(FieldPath.ParseSetting),
            },
        };
        return request.Settings.Count == 0
            ? throw new BadInputException("", "No value differs from the design's. Change one, then save.")
            : Links.After(await visit.Designs.ChangeParametersAsync(visit.Stamp(request)));
    }

    /// <summary>What the field shows: the visitor's edit, or else the design's value as it is now.</summary>
    public static string Shown(Visit visit, DesignParameter parameter) =>
        visit.Form is not null && IsEdited(visit, parameter.Path) ? visit.Text(parameter.Path) : parameter.Value;

    private static bool IsEdited(Visit visit, string path) => visit.Text(path) != visit.Text(StartPrefix + path);

    // Emptying every field of a part, such as the demand or the turntable, removes the part.
    private static string WidestEmpty(Visit visit, string path, List<string> paths)
    {
        var steps = FieldPath.Parse(path);
        var part = string.Join('.', steps.SkipLast(1));
        var isPart = steps is [{ Field: "demand" }, _] or [_, .., { Key: null }, _];
        return
            isPart
            && paths.TrueForAll(other =>
                !other.StartsWith($"{part}.", StringComparison.Ordinal) || visit.Text(other).Length == 0
            )
            ? part
            : path;
    }
}
