using EventSourcedLines.Engine.Fields;

namespace EventSourcedLines.Server.Pages.Times;

internal static class TimeSetForms
{
    public static async Task<string?> PrepareAsync(Visit visit)
    {
        var request = new PrepareTimeSetRequest
        {
            Name = visit.Text("source"),
            NewName = visit.Text("new_name"),
            Preparation = new() { Outliers = new() },
        };
        foreach (var setting in visit.Settings("outliers.eps", "outliers.min_points"))
            Settings.Apply(request.Preparation, setting);
        return Links.TimeSet((await visit.TimeSets.PrepareTimeSetAsync(visit.Stamp(request))).Name);
    }
}
