using EventSourcedLines.Engine.BodyShop.Compiled;

namespace EventSourcedLines.Engine.BodyShop.Heuristics;

/// <summary>The copies of one vehicle that a line under construction has not done yet.</summary>
internal sealed class Backlog(Vehicle vehicle, int[] urgentFirst, int[] left, int[] lastStation)
{
    public bool IsEmpty => !left.AsSpan().ContainsAnyExcept(0);

    /// <summary>All of the vehicle's work, with the jobs that head the longest chains first.</summary>
    public static Backlog Of(Vehicle vehicle)
    {
        var jobs = vehicle.Jobs;
        var tails = new (int Geometry, double Work)[jobs.Length];
        for (var job = jobs.Length - 1; job >= 0; job--)
        {
            var (geometry, work) = jobs[job].Successors.Select(after => tails[after]).DefaultIfEmpty().Max();
            tails[job] = (geometry + jobs[job].Gap, work + (double)jobs[job].Copies * jobs[job].Shortest);
        }
        return new Backlog(
            vehicle,
            [.. Enumerable.Range(0, jobs.Length).OrderByDescending(job => tails[job])],
            [.. jobs.Select(job => job.Copies)],
            [.. jobs.Select(_ => -1)]
        );
    }

    public Backlog Copy() => new(vehicle, urgentFirst, [.. left], [.. lastStation]);

    /// <summary>
    /// Fills the bins of one station, and returns the ticks of work done, with one more for each copy.
    /// </summary>
    public double Fill(Bin[] bins, List<Share>? shares)
    {
        var room = Array.ConvertAll(bins, bin => bin.Capacity);
        double done = 0;
        foreach (var index in urgentFirst)
        {
            var job = vehicle.Jobs[index];
            if (bins.Length == 0 || left[index] == 0 || !MayRun(job, bins[0].Station))
                continue;
            for (var at = 0; at < bins.Length && left[index] > 0; at++)
            {
                var time = bins[at].TimeOf(job);
                if (time > room[at])
                    continue;
                var copies = (int)Math.Min(left[index], time == 0 ? int.MaxValue : room[at] / time);
                room[at] -= copies * time;
                left[index] -= copies;
                lastStation[index] = bins[at].Station;
                done += copies * (job.Shortest + 1.0);
                shares?.Add(new Share(index, bins[at], copies));
            }
        }
        return done;
    }

    private bool MayRun(Job job, int station)
    {
        foreach (var before in job.Predecessors)
            if (left[before] > 0 || lastStation[before] + job.Gap > station)
                return false;
        foreach (var other in job.ApartFrom)
            if (lastStation[other] == station)
                return false;
        return true;
    }
}
