using System.Globalization;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using EventSourcedLines.Formats.Reports;
using EventSourcedLines.Server.Access;
using EventSourcedLines.Server.Services;
using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server.Pages;

/// <summary>One request for a page: what was typed, who asks, and the gRPC clients that are its only way to data.</summary>
internal sealed class Visit
{
    public HttpContext Http { get; set; } = null!;

    /// <summary>Null unless a form was posted.</summary>
    public IFormCollection? Form { get; set; }

    /// <summary>Why what was asked for has not been done.</summary>
    public Refusal? Refusal { get; private set; }

    /// <summary>Null on the sign-in page.</summary>
    public Identity? Identity => Http.Features.Get<Visitor>()?.Identity;

    public DesignService.DesignServiceClient Designs => new(new LocalCalls(Http));

    public RunService.RunServiceClient Runs => new(new LocalCalls(Http));

    public HistoryService.HistoryServiceClient History => new(new LocalCalls(Http));

    public AuditService.AuditServiceClient Audit => new(new LocalCalls(Http));

    public TimeSetService.TimeSetServiceClient TimeSets => new(new LocalCalls(Http));

    public StoredLines Stored => new(Designs, Runs, Http.RequestAborted);

    /// <summary>The name of the design in the address, without any revision.</summary>
    public string DesignName => Selectors.Revision(Route("design")).Name;

    /// <summary>Only decides what a page offers. The services decide what is allowed.</summary>
    public bool May(Role role) => Identity?.Role >= role;

    public string Route(string name) => Http.Request.RouteValues[name] as string ?? "";

    /// <summary>Every value of a field, from the posted form or else from the address.</summary>
    public string[] All(string name) =>
        [
            .. (Form is null ? Http.Request.Query[name] : Form[name]).Select(value =>
                value?.ReplaceLineEndings("\n") ?? ""
            ),
        ];

    public string Text(string name) => All(name).LastOrDefault("").Trim();

    public string[] Lines(string name) =>
        Text(name).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public int Whole(string name) => Whole(name, Text(name));

    /// <summary>An empty field is 0.</summary>
    public static int Whole(string name, string text) =>
        text.Length == 0 ? 0
        : int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number
        : throw new BadInputException(name, $"\"{text}\" is not a whole number.");

    /// <summary>A setting for each of these fields that is filled in.</summary>
    public IEnumerable<Setting> Settings(params string[] paths) =>
        paths
            .Select(path => new Setting { Path = path, Value = Text(path) })
            .Where(setting => setting.Value.Length > 0);

    /// <summary>Gives a command the form's request id, so that a double click stores one event, and its reason and revision.</summary>
    public T Stamp<T>(T command)
        where T : ICommand
    {
        (command.RequestId, command.Reason) = (Text("request"), Text("reason"));
        if (command is IRevisedCommand revised)
            revised.ExpectedRevision = Whole("revision");
        return command;
    }

    /// <summary>False when the work was refused. The page then says why.</summary>
    public async Task<bool> TryAsync(Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (Exception error) when (Refusal.Of(error) is { } refusal)
        {
            Refuse(refusal);
            return false;
        }
    }

    public void Refuse(Refusal refusal) => (Refusal, Http.Response.StatusCode) = (refusal, refusal.HttpStatus);
}
