using System.Runtime.ExceptionServices;

namespace EventSourcedLines.Engine.Solving;

internal static class SearchThreads
{
    /// <summary>
    /// Does piece 0 of some work on this thread and each other piece on a thread of its own, since the pool is slow to
    /// grow. It waits for them all, and then throws the first failure.
    /// </summary>
    /// <param name="onFailure">Tells the other pieces to stop.</param>
    public static void Run(int count, Action<int> work, Action? onFailure = null)
    {
        ExceptionDispatchInfo? firstFailure = null;
        var others = new List<Thread>();
        for (var piece = 1; piece < count; piece++)
        {
            var own = piece;
            others.Add(new Thread(() => Guard(own)) { IsBackground = true, Name = "line search" });
            others[^1].Start();
        }
        Guard(0);
        others.ForEach(other => other.Join());
        firstFailure?.Throw();

        void Guard(int piece)
        {
            try
            {
                work(piece);
            }
            catch (Exception failure)
            {
                Interlocked.CompareExchange(ref firstFailure, ExceptionDispatchInfo.Capture(failure), null);
                onFailure?.Invoke();
            }
        }
    }
}
