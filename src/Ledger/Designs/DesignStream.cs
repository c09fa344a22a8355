using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Ledger.Store;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>How a design's events make its revisions.</summary>
internal sealed class DesignStream() : StreamKind("designs", DesignRevision.Parser)
{
    public const string LayoutField = "layout";

    public static readonly DesignStream Instance = new();

    public override int SnapshotInterval => 100;

    public static Changes? ChangesIn(IMessage data) =>
        data switch
        {
            ParametersChanged changed => changed.Changes,
            TasksAdded added => added.Changes,
            TasksChanged changed => changed.Changes,
            TasksRemoved removed => removed.Changes,
            PrecedenceChanged changed => changed.Changes,
            ContentReplaced replaced => replaced.Changes,
            DesignReverted reverted => reverted.Changes,
            LayoutAdopted adopted => adopted.Changes,
            _ => null,
        };

    public override NotFoundException NotFound(string id) =>
        new(
            "DESIGN_NOT_FOUND",
            $"There is no design \"{id}\"." + (id.Contains('@') ? " Give its name alone here, with no revision." : "")
        );

    public override string DesignOf(IMessage body) => ((DesignRevision)body).Name;

    public override IEnumerable<string> FieldsChangedBy(IMessage data) =>
        data switch
        {
            // The empty path stands for the whole design.
            DesignCreated { AsBuilt: null } or DesignForked { Adoption: null } => [""],
            DesignCreated or DesignForked => ["", LayoutField],
            ContentReplaced { AsBuilt: not null } replaced => [.. DesignChanges.Paths(replaced.Changes), LayoutField],
            LayoutAdopted { Changes: null } => [LayoutField],
            LayoutAdopted adopted => [.. DesignChanges.Paths(adopted.Changes), LayoutField],
            DesignReverted { LayoutChanged: true } reverted => [.. DesignChanges.Paths(reverted.Changes), LayoutField],
            _ => ChangesIn(data) is { } changes ? DesignChanges.Paths(changes) : [],
        };

    public override IEnumerable<(string Column, object? Value)> Cells(StreamState state)
    {
        var revision = (DesignRevision)state.Body;
        var summary = new DesignSummary
        {
            Name = revision.Name,
            Revision = revision.Revision,
            Title = revision.Design.Title,
            LineModel = LineModels.Of(revision.Design).Name,
            TaskCount = revision.Design.Tasks.Count,
            StationCount = revision.Adoption?.Layout.Stations.Count ?? 0,
            Retired = revision.Retired,
            References = { revision.References },
            LatestRelease = revision.Releases.LastOrDefault()?.Name ?? "",
            UpdateTime = revision.UpdateTime,
        };
        return
        [
            ("summary", Row.Bytes(summary)),
            ("search_text", $"{revision.Name}\n{revision.Design.Title}".ToLowerInvariant()),
            ("retired", revision.Retired),
            (
                "refs",
                new Jsonb(
                    $"[{string.Join(',', revision.References.Select(reference => JsonFormatter.Default.Format(reference)))}]"
                )
            ),
        ];
    }

    protected override IMessage Apply(IMessage? body, StoredEvent next)
    {
        var time = Timestamp.FromDateTime(next.Time);
        var revision = (DesignRevision?)body;
        if (revision is null)
        {
            revision = Start(next);
            (revision.Name, revision.CreateTime) = (IdOf(next.Stream), time);
        }
        else
            Change(revision, next);
        (revision.Revision, revision.Hash, revision.UpdateTime) = (next.Revision, next.Hash, time);
        return revision;
    }

    private static DesignRevision Start(StoredEvent first) =>
        first.Data switch
        {
            DesignCreated created => new DesignRevision { Design = created.Design.Clone(), Adoption = created.AsBuilt },
            DesignForked forked => new DesignRevision
            {
                Design = forked.Design.Clone(),
                Adoption = forked.Adoption,
                ForkedFrom = forked.ForkedFrom,
            },
            _ => throw OutOfPlace(first),
        };

    private static void Change(DesignRevision revision, StoredEvent next)
    {
        switch (next.Data)
        {
            case DesignReverted reverted:
                DesignChanges.Apply(reverted.Changes, revision.Design);
                revision.Adoption = reverted.LayoutChanged ? reverted.Adoption : revision.Adoption;
                break;
            case ContentReplaced { AsBuilt: not null } replaced:
                DesignChanges.Apply(replaced.Changes, revision.Design);
                revision.Adoption = replaced.AsBuilt;
                break;
            case LayoutAdopted adopted:
                if (adopted.Changes is not null)
                    DesignChanges.Apply(adopted.Changes, revision.Design);
                revision.Adoption = adopted.Adoption;
                break;
            case RevisionReleased released:
                revision.Releases.Add(released.Release);
                break;
            case DesignRetired or DesignRestored:
                revision.Retired = next.Data is DesignRetired;
                break;
            case ReferenceAttached attached:
                revision.References.Add(attached.Reference);
                break;
            case ReferenceDetached detached:
                revision.References.Remove(detached.Reference);
                break;
            default:
                DesignChanges.Apply(ChangesIn(next.Data) ?? throw OutOfPlace(next), revision.Design);
                break;
        }
    }
}
