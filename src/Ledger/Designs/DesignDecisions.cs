using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>Decides what happens to a design as a whole. Null means that nothing changes.</summary>
internal static class DesignDecisions
{
    private const int MostReferences = 100;

    public static DesignCreated Create(DesignRevision? existing, DesignContent content)
    {
        EnsureFree(existing);
        return new DesignCreated
        {
            Design = content.Design,
            File = content.File,
            AsBuilt = content.AsBuiltAdoption(),
        };
    }

    public static DesignForked Fork(DesignRevision? existing, DesignRevision origin)
    {
        EnsureFree(existing);
        return new DesignForked
        {
            ForkedFrom = LinkTo(origin),
            Design = origin.Design,
            Adoption = origin.Adoption,
        };
    }

    public static DesignReverted? Revert(DesignRevision current, DesignRevision earlier)
    {
        var changes = DesignChanges.Between(current.Design, earlier.Design);
        var layoutChanged = !Equals(current.Adoption, earlier.Adoption);
        if (DesignChanges.IsEmpty(changes) && !layoutChanged)
            return null;
        return new DesignReverted
        {
            Revision = earlier.Revision,
            Changes = changes,
            LayoutChanged = layoutChanged,
            Adoption = layoutChanged ? earlier.Adoption : null,
        };
    }

    public static RevisionReleased? Release(
        DesignRevision current,
        DesignRevision chosen,
        Design resolved,
        string name,
        string reason
    )
    {
        Names.EnsureRelease(name);
        EnsureReason(reason, "A release");
        if (current.Releases.FirstOrDefault(release => release.Name == name) is { } taken)
            return taken.Revision == chosen.Revision
                ? null
                : throw new AlreadyExistsException(
                    "RELEASE_EXISTS",
                    $"The release \"{name}\" stands for revision {taken.Revision}, and a release never moves."
                );

        EnsureReleasable(chosen, resolved);
        return new RevisionReleased
        {
            Release = new()
            {
                Name = name,
                Revision = chosen.Revision,
                Hash = chosen.Hash,
            },
        };
    }

    /// <param name="resolved">The revision's design with its measurements inside it.</param>
    public static void EnsureReleasable(DesignRevision revision, Design resolved)
    {
        var subject = $"Revision {revision.Revision} cannot be released";
        if (revision.Adoption is null)
            throw new PreconditionException("NO_LAYOUT", $"{subject}: it has no adopted layout.");
        if (revision.Adoption.InputsHash != InputsHash.Of(revision.Design))
            throw new PreconditionException(
                "LAYOUT_STALE",
                $"{subject}: its layout was made for other inputs. Solve it again, or adopt the layout by hand."
            );
        if (LineModels.Evaluate(resolved, revision.Adoption.Layout).Violations is [var first, ..] all)
            throw new PreconditionException(
                "LAYOUT_HAS_VIOLATIONS",
                $"{subject}: its layout has {Wording.Count(all.Count, "violation")}. {first.Description}"
            );
    }

    public static ReferenceAttached? Attach(DesignRevision current, Reference? reference)
    {
        if (string.IsNullOrWhiteSpace(reference?.System) || string.IsNullOrWhiteSpace(reference.Item))
            throw new BadInputException("reference", "A reference needs a system and an item.");
        if (current.References.Contains(reference))
            return null;
        return current.References.Count < MostReferences
            ? new ReferenceAttached { Reference = reference }
            : throw new LimitException("TOO_MANY_REFERENCES", $"A design has at most {MostReferences} references.");
    }

    public static ReferenceDetached Detach(DesignRevision current, Reference? reference) =>
        reference is not null && current.References.Contains(reference)
            ? new ReferenceDetached { Reference = reference }
            : throw new NotFoundException(
                "REFERENCE_NOT_FOUND",
                $"The design \"{current.Name}\" has no such reference."
            );

    public static void EnsureInUse(DesignRevision current)
    {
        if (current.Retired)
            throw new PreconditionException(
                "DESIGN_RETIRED",
                $"The design \"{current.Name}\" is retired. Restore it first."
            );
    }

    public static EventLink LinkTo(DesignRevision revision) =>
        new()
        {
            Stream = DesignStream.Instance.StreamOf(revision.Name),
            Revision = revision.Revision,
            Hash = revision.Hash,
        };

    private static void EnsureFree(DesignRevision? existing)
    {
        if (existing is not null)
            throw new AlreadyExistsException("DESIGN_EXISTS", $"There is a design \"{existing.Name}\" already.");
    }

    public static void EnsureReason(string reason, string subject)
    {
        if (string.IsNullOrWhiteSpace(reason))
            throw new BadInputException("reason", $"{subject} needs a reason (--reason).");
    }
}
