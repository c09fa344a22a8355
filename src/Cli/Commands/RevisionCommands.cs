using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>The `lines design` commands on a design as a whole.</summary>
internal static class RevisionCommands
{
    private static readonly Argument<string> NewName = Word("new-name", "The new design's name.");
    private static readonly Argument<string> ReleaseName = Word("release", "The release's name, which can never move.");
    private static readonly Argument<string> OtherSystem = Word("system", "The other system, such as teamcenter.");
    private static readonly Argument<string> Item = Word("item", "The item there.");
    private static readonly Argument<string?> ItemRevision = OptionalWord(
        "item-revision",
        "The item's revision there."
    );

    public static IEnumerable<Verb> All() =>
        [
            new(
                "fork",
                "Start a new design as a copy of a revision.",
                "design fork door@SOP door-facelift",
                [Revision, NewName, .. Writing],
                ForkAsync
            ),
            new(
                "release",
                "Name a revision for ever. Its layout must be current and free of violations.",
                "design release door SOP --reason \"Approved for production\"",
                [Revision, ReleaseName, .. Writing],
                ReleaseAsync
            ),
            new(
                "revert",
                "Bring back an earlier revision, as a new one.",
                "design revert door@3 --reason \"Demand fell again\"",
                [Revision, .. Writing],
                RevertAsync
            ),
            new(
                "retire",
                "Take a design out of use. It can still be read.",
                "design retire door",
                [Name, .. Writing],
                invocation =>
                    invocation.SendAsync(new RetireDesignRequest { Name = invocation.Get(Name) }, designs =>
                        designs.RetireDesignAsync
                    )
            ),
            new("restore", "Put a retired design back in use.", "design restore door", [Name, .. Writing], invocation =>
                invocation.SendAsync(new RestoreDesignRequest { Name = invocation.Get(Name) }, designs =>
                    designs.RestoreDesignAsync
                )
            ),
            new(
                "attach",
                "Record what another system calls the design.",
                "design attach door teamcenter 4711 B",
                [Name, OtherSystem, Item, ItemRevision, .. Writing],
                invocation =>
                    invocation.SendAsync(
                        new AttachReferenceRequest { Name = invocation.Get(Name), Reference = ReferenceOf(invocation) },
                        designs => designs.AttachReferenceAsync
                    )
            ),
            new(
                "detach",
                "Take such a reference back.",
                "design detach door teamcenter 4711 B",
                [Name, OtherSystem, Item, ItemRevision, .. Writing],
                invocation =>
                    invocation.SendAsync(
                        new DetachReferenceRequest { Name = invocation.Get(Name), Reference = ReferenceOf(invocation) },
                        designs => designs.DetachReferenceAsync
                    )
            ),
        ];

    private static Task<ExitCode> ForkAsync(Invocation invocation)
    {
        var (name, at) = Selectors.Revision(invocation.Get(Revision));
        return invocation.SendAsync(
            new ForkDesignRequest
            {
                Name = name,
                At = at,
                NewName = invocation.Get(NewName),
            },
            designs => designs.ForkDesignAsync
        );
    }

    private static Task<ExitCode> ReleaseAsync(Invocation invocation)
    {
        var (name, at) = Selectors.Revision(invocation.Get(Revision));
        return invocation.SendAsync(
            new ReleaseRevisionRequest
            {
                Name = name,
                At = at,
                Release = invocation.Get(ReleaseName),
            },
            designs => designs.ReleaseRevisionAsync
        );
    }

    private static Task<ExitCode> RevertAsync(Invocation invocation)
    {
        var (name, at) = Selectors.Revision(invocation.Get(Revision));
        return invocation.SendAsync(new RevertDesignRequest { Name = name, At = at }, designs =>
            designs.RevertDesignAsync
        );
    }

    private static Reference ReferenceOf(Invocation invocation) =>
        new()
        {
            System = invocation.Get(OtherSystem),
            Item = invocation.Get(Item),
            ItemRevision = invocation.Get(ItemRevision) ?? "",
        };
}
