namespace EventSourcedLines.Engine.CellLine.Solving;

/// <summary>Minimises one aim. The lines that it finds go to the archive.</summary>
internal interface IObjectiveSearch
{
    /// <summary>No line within the aim's limits beats the archive's best, or there is none at all.</summary>
    bool IsProved { get; }

    /// <summary>No line that beats the archive's best has a lower value of the aim.</summary>
    double Bound { get; }

    /// <summary>Searches until the proof or the end of the effort. It can be called again.</summary>
    /// <param name="onBound">Called when the bound may have risen.</param>
    void Run(Effort effort, Action? onBound = null);
}
