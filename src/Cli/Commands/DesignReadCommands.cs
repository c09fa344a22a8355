using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Reports;
using EventSourcedLines.Formats.Starters;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>The `lines design` commands that read.</summary>
internal static class DesignReadCommands
{
    private static readonly Option<string?> Search = Of<string?>(
        "--search",
        "TEXT",
        "Only designs whose name or title contains this."
    );
    private static readonly Option<string?> OfSystem = Of<string?>(
        "--system",
        "SYSTEM",
        "Only designs with a reference into this system."
    );
    private static readonly Option<string?> OfItem = Of<string?>(
        "--item",
        "ITEM",
        "Only designs with a reference to this item."
    );
    private static readonly Option<string?> OfItemRevision = Of<string?>(
        "--item-revision",
        "REVISION",
        "Only designs with a reference to this revision of an item."
    );
    private static readonly Option<bool> Retired = Flag("--retired", "Also list retired designs.");
    private static readonly Option<bool> LayoutOnly = Flag(
        "--layout-only",
        "Write the adopted layout instead of the design. As a table, it is a station worksheet."
    );
    private static readonly Argument<string> Model = Word("model", "robot-line, body-shop, cell-line or batch-line.");
    private static readonly Argument<string> OldSide = Word(
        "old",
        "DESIGN, DESIGN@REVISION, DESIGN@RELEASE, DESIGN@INSTANT or run:ID."
    );
    private static readonly Argument<string?> NewSide = OptionalWord(
        "new",
        "The same. Default: the old side's design as it is now."
    );

    public static IEnumerable<Verb> All() =>
        [
            new(
                "list",
                "List designs.",
                "design list --system teamcenter --item 4711",
                [Search, OfSystem, OfItem, OfItemRevision, Retired, Limit, .. Reading],
                ListAsync
            ),
            new(
                "show",
                "Show a design and its layout.",
                "design show door@SOP",
                [Revision, ReportOption.File, .. Reading],
                ShowAsync
            ),
            new(
                "export",
                "Write a revision as a design file, a table, a graph or an alb file.",
                "design export door@3 --output door.xlsx",
                [Revision, .. OutputOptions.All, LayoutOnly, CommonOptions.Server],
                ExportAsync
            ),
            new(
                "starter",
                "Write a small commented design of a line model, to be overwritten with your own.",
                "design starter body-shop --output shop.xlsx",
                [Model, .. OutputOptions.All],
                StarterAsync
            ),
            new(
                "diff",
                "Compare two revisions or runs, of one design or two.",
                "design diff door@SOP door",
                [OldSide, NewSide, ReportOption.File, .. OutputOptions.All, .. Reading],
                DiffAsync
            ),
        ];

    private static async Task<ExitCode> ShowAsync(Invocation invocation)
    {
        var (name, at) = Selectors.Revision(invocation.Get(Revision));
        var service = await invocation.ServiceAsync();
        var revision = await service.Designs.GetDesignAsync(new() { Name = name, At = at }, invocation.Call);
        await ReportOption.WriteAsync(invocation, () => Report.OfAsync(revision));
        return invocation.Print(revision, DesignText.Of);
    }

    private static async Task<ExitCode> ListAsync(Invocation invocation)
    {
        var request = new ListDesignsRequest
        {
            Search = invocation.Get(Search) ?? "",
            ShowRetired = invocation.Get(Retired),
            Reference = new Reference
            {
                System = invocation.Get(OfSystem) ?? "",
                Item = invocation.Get(OfItem) ?? "",
                ItemRevision = invocation.Get(OfItemRevision) ?? "",
            },
            PageSize = 500,
        };
        var service = await invocation.ServiceAsync();
        var designs = Paging.All<DesignSummary>(invocation, async token =>
        {
            request.PageToken = token;
            var page = await service.Designs.ListDesignsAsync(request, invocation.Call);
            return (page.Designs, page.NextPageToken);
        });
        return await invocation.PrintAllAsync(designs, DesignText.Table, "There are no such designs.");
    }

    private static async Task<ExitCode> ExportAsync(Invocation invocation)
    {
        var (name, at) = Selectors.Revision(invocation.Get(Revision));
        var request = new ExportDesignRequest
        {
            Name = name,
            At = at,
            Format = OutputOptions.FormatOf(invocation),
            LayoutOnly = invocation.Get(LayoutOnly),
        };
        var service = await invocation.ServiceAsync();
        return await OutputOptions.SaveAsync(invocation, service.Designs.ExportDesign(request, invocation.Call));
    }

    private static async Task<ExitCode> StarterAsync(Invocation invocation)
    {
        var starter = StarterFiles.Write(invocation.Get(Model), OutputOptions.FormatOf(invocation));
        var path = invocation.Get(CommonOptions.Output);
        // By now the file may hold the planner's own line, which no store has a copy of.
        if (path is not null && File.Exists(path) && new FileInfo(path).Length > 0)
            throw new BadInputException(path, "This file exists. Delete it first, or name another.");
        await LocalFiles.WriteAsync(path, starter);
        return ExitCode.Done;
    }

    private static async Task<ExitCode> DiffAsync(Invocation invocation)
    {
        var old = Selectors.Side(invocation.Get(OldSide));
        var request = new CompareRequest
        {
            OldSide = old,
            NewSide =
                invocation.Get(NewSide) is { } side ? Selectors.Side(side)
                : old.HasDesignName ? new ComparedSide { DesignName = old.DesignName }
                : throw new BadInputException("new", "Name what to compare the run with."),
        };
        var service = await invocation.ServiceAsync();
        await ReportOption.WriteAsync(invocation, async stored =>
            await Report.OfAsync(await stored.CompareAsync(request))
        );
        if (!OutputOptions.AreGiven(invocation))
            return invocation.Print(await service.Designs.CompareAsync(request, invocation.Call), ComparisonText.Of);

        var export = new ExportComparisonRequest
        {
            OldSide = request.OldSide,
            NewSide = request.NewSide,
            Format = OutputOptions.FormatOf(invocation),
        };
        return await OutputOptions.SaveAsync(invocation, service.Designs.ExportComparison(export, invocation.Call));
    }
}
