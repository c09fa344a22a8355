using EventSourcedLines.Formats;
using Microsoft.AspNetCore.Components;

namespace EventSourcedLines.Server.Pages;

/// <summary>A page or a piece of one. It is rendered once, after it has fetched what it shows.</summary>
public abstract class PagePart : ComponentBase
{
    [Inject]
    internal Visit Visit { get; set; } = null!;

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        await LoadAsync();
        await base.SetParametersAsync(ParameterView.Empty);
    }

    protected virtual Task LoadAsync() => Task.CompletedTask;
}

/// <summary>A page about the revision that its address names, such as /designs/door or /designs/door@3.</summary>
public abstract class RevisionPage : PagePart
{
    protected DesignRevision Revision { get; private set; } = null!;

    protected override async Task LoadAsync()
    {
        var (name, at) = Selectors.Revision(Visit.Route("design"));
        Revision = await Visit.Designs.GetDesignAsync(new() { Name = name, At = at });
    }
}
