using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;
using MathNet.Numerics.Distributions;

namespace EventSourcedLines.Engine.Statistics;

/// <summary>
/// Constructed weld times, with several modes and a long right tail. A controller ends most welds at their set time,
/// prolongs some by one or two typical amounts, and a few by much more. No plant's data went into the numbers.
/// </summary>
public static class SyntheticWelds
{
    /// <summary>Joints named J1, J2 and so on, timed to the millisecond. A seed always gives the same ones.</summary>
    /// <exception cref="BadInputException">A time set cannot hold so many, or so few.</exception>
    public static TimeSet Joints(int joints, int samples, int seed)
    {
        if (
            joints is < 1 or > MeasuredTimes.MostSeries
            || samples < 1
            || (long)joints * samples > MeasuredTimes.MostSamples
        )
            throw new BadInputException(
                "joints",
                $"A time set holds 1 to {MeasuredTimes.MostSeries} joints and 1 to {MeasuredTimes.MostSamples} measurements."
            );
        var series = Enumerable
            .Range(1, joints)
            .Select(number => new TimeSeries
            {
                Id = $"J{number}",
                Samples = { Joint(samples, Seeds.For(seed, number)) },
            });
        return new TimeSet { Series = { series } };
    }

    /// <summary>
    /// True times for the tasks that have a standard time and range. Each gets a joint of its own whose median is the
    /// standard time. Its range is up to 40% off the standard one, which is only an average.
    /// </summary>
    public static TimeSet ActualTimes(Design design, int samples, int seed)
    {
        var set = new TimeSet();
        foreach (var (index, task) in design.Tasks.Index().Where(task => task.Item.Distribution?.Standard is not null))
        {
            var random = Seeds.For(seed, ~index);
            var times = Joint(samples, random);
            var fit = new SortedSamples(times).Fitter(
                task.Time,
                task.Distribution.Standard.Range * ContinuousUniform.Sample(random, 0.6, 1.4)
            );
            set.Series.Add(
                new TimeSeries
                {
                    Id = task.Id,
                    Samples = { times.Select(time => Math.Round(Math.Max(0, fit(time)), 3)) },
                }
            );
        }
        return set;
    }

    private static double[] Joint(int samples, Random random)
    {
        var setTime = Math.Clamp(Normal.Sample(random, 0.45, 0.06), 0.25, 0.65);
        var (jitter, first) = (Between(0.001, 0.004), Between(0.008, 0.04));
        var second = first + Between(0.01, 0.06);
        var onTime = Between(0.45, 0.8);
        var (prolongedOnce, rare) = (onTime + (1 - onTime) * Between(0.4, 0.75), Between(0.005, 0.03));
        var times = new double[samples];
        for (var index = 0; index < samples; index++)
        {
            var mode = random.NextDouble();
            var extra =
                (
                    mode < onTime ? 0
                    : mode < prolongedOnce ? first
                    : second
                ) + Normal.Sample(random, 0, jitter);
            times[index] = Math.Round(
                setTime + extra + (random.NextDouble() < rare ? Exponential.Sample(random, 1 / first) : 0),
                3
            );
        }
        return times;

        double Between(double least, double most) => ContinuousUniform.Sample(random, least, most);
    }
}
