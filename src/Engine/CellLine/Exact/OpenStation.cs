using System.Runtime.InteropServices;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>How much of a task a station does.</summary>
internal enum Presence : byte
{
    Absent,

    /// <summary>Not taken yet, but it would fit.</summary>
    Possible,
    InPart,
    Ended,
}

/// <summary>
/// The tasks and parts of the station that is being filled. It holds only references, so copies share them.
/// </summary>
internal readonly struct OpenStation(CellProblem problem)
{
    private readonly List<Piece> _pieces = [];
    private readonly int[] _users = new int[problem.Parts.Length];
    private readonly Presence[] _presence = new Presence[problem.Tasks.Length];

    public ReadOnlySpan<Piece> Pieces => CollectionsMarshal.AsSpan(_pieces);

    public void Push(Piece piece)
    {
        _pieces.Add(piece);
        _presence[piece.Task] = piece.IsLast ? Presence.Ended : Presence.InPart;
    }

    public void Pop()
    {
        _presence[_pieces[^1].Task] = Presence.Absent;
        _pieces.RemoveAt(_pieces.Count - 1);
    }

    /// <summary>For a candidate that is not among the pieces.</summary>
    public void SetPossible(CandidateTask candidate, bool isPossible) =>
        _presence[candidate.Rest.Task] = isPossible ? Presence.Possible : Presence.Absent;

    /// <param name="enough">What will do for a predecessor besides having ended.</param>
    public bool IsReady(CandidateTask candidate, Presence enough)
    {
        foreach (var predecessor in candidate.WaitsFor)
            if (_presence[predecessor] != Presence.Ended && _presence[predecessor] != enough)
                return false;
        return candidate.StartsAfter < 0 || _presence[candidate.StartsAfter] != Presence.Absent;
    }

    public bool Loads(int part) => _users[part] > 0;

    /// <summary>Counts one more task that needs the part, and says whether it is the first.</summary>
    public bool Need(int part) => _users[part]++ == 0;

    public void Release(int part) => _users[part]--;

    public bool BringsParts(CandidateTask candidate)
    {
        foreach (var part in candidate.NewParts)
            if (!Loads(part))
                return true;
        return false;
    }
}
