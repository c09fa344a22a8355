using System.Runtime.Intrinsics;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>A station's load so far.</summary>
internal struct Load
{
    /// <summary>Time left with every share at its least.</summary>
    public long Room;

    /// <summary>Time left with every share at its most.</summary>
    public long SureRoom;

    /// <summary>The least time that would end one more task at no cost.</summary>
    public long Filler;
    public long LoadingRoom;
    public long Weight;
    public int Splits;

    /// <summary>Deviation beyond the bound, from critical tasks that end here.</summary>
    public double Earliness;

    /// <summary>Loading that later stations are spared.</summary>
    public double Loaded;

    /// <summary>Room that later stations are spared, and how much more that can get by larger shares.</summary>
    public Vector256<double> Taken;
    public Vector256<double> Leeway;
}
