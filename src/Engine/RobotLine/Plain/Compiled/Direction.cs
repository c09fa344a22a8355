namespace EventSourcedLines.Engine.RobotLine.Plain.Compiled;

/// <summary>The precedence as seen from one end of the line. From the back, every arc is reversed.</summary>
internal sealed class Direction
{
    public Direction(int[][] before, int[][] after)
    {
        Before = before;
        After = after;
        Order = new int[before.Length];

        var waiting = CountBefore();
        var listed = 0;
        for (var task = 0; task < waiting.Length; task++)
            if (waiting[task] == 0)
                Order[listed++] = task;
        for (var place = 0; place < listed; place++)
            foreach (var next in after[Order[place]])
                if (--waiting[next] == 0)
                    Order[listed++] = next;
    }

    public int[][] Before { get; }

    public int[][] After { get; }

    /// <summary>Every task after those before it.</summary>
    public int[] Order { get; }

    public int[] CountBefore() => Array.ConvertAll(Before, tasks => tasks.Length);
}
