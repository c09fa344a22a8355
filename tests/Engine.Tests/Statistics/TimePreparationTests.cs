using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Statistics.Preparing;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Tests.Statistics;

public class TimePreparationTests
{
    [Fact]
    public void Of_the_papers_five_points_ten_is_the_outlier()
    {
        var preparation = new Preparation
        {
            MinSamples = 1,
            Outliers = new OutlierRemoval { Eps = 1.5, MinPoints = 2 },
        };
        var (set, report) = TimePreparation.Prepare(Constants(1, 2, 2.5, 3, 10), preparation);

        Assert.Equal(["1", "2", "2.5", "3"], set.Series.Select(series => series.Id));
        Assert.Equal("The nearest cluster is 7 s away, and Eps is 1.5 s.", Assert.Single(report.Dropped).Description);
        Assert.Equal([7, 1, 0.5, 0.5, 0.5], report.KDistances);
        Assert.Equal(1, report.SuggestedEps);
    }

    [Fact]
    public void A_point_at_the_border_of_a_cluster_stays_and_one_beyond_it_goes()
    {
        var preparation = new Preparation
        {
            MinSamples = 1,
            Outliers = new OutlierRemoval { Eps = 1, MinPoints = 4 },
        };

        Assert.Equal(
            "3.3",
            Assert
                .Single(TimePreparation.Prepare(Constants(1, 1.1, 1.2, 1.4, 2.35, 3.3), preparation).Report.Dropped)
                .Id
        );
    }

    [Fact]
    public void The_distance_of_two_series_is_the_mean_gap_between_their_sorted_samples()
    {
        var series = SyntheticWelds
            .Joints(2, 300, seed: 1)
            .Series.Select(joint => new SortedSamples(joint.Samples.Select(seconds => Math.Round(1000 * seconds))))
            .ToList();
        var meanGap = series[0].Values.Zip(series[1].Values, (one, other) => Math.Abs(one - other)).Average();

        Assert.Equal(meanGap, new BinnedSeries(series[0], 1).DistanceTo(new BinnedSeries(series[1], 1)), 1e-9);
    }

    [Fact]
    public void Planted_outliers_and_thin_series_are_dropped_with_their_reasons_and_the_report_repeats_the_result()
    {
        var set = SyntheticWelds.Joints(300, 100, seed: 2);
        for (var sample = 0; sample < 100; sample++)
        {
            set.Series[7].Samples[sample] += sample % 3 == 0 ? 0.4 : 0;
            set.Series[70].Samples[sample] += sample % 2 == 0 ? 0.15 : -0.15;
        }
        set.Series.Add(new TimeSeries { Id = "thin", Samples = { 0.4, 0.5 } });
        var (prepared, report) = TimePreparation.Prepare(
            set,
            new Preparation
            {
                Outliers = new(),
                Resampling = new(),
                Seed = 5,
            }
        );

        var dropped = report.Dropped.ToLookup(series => series.Reason, series => series.Id);
        Assert.Equal(["thin"], dropped[DropReason.TooFewSamples]);
        Assert.Superset(new HashSet<string> { "J8", "J71" }, dropped[DropReason.Outlier].ToHashSet());
        Assert.InRange(dropped[DropReason.Outlier].Count(), 2, 12);
        Assert.Equal(301, prepared.Series.Count + report.Dropped.Count);
        Assert.Equal(prepared, TimePreparation.Prepare(set, report.Used).Set);
    }

    [Fact]
    public void Resampling_draws_a_lone_mean_as_often_as_a_crowd()
    {
        var set = Constants([.. Enumerable.Range(0, 27).Select(index => 1 + index / 100.0), 5]);
        var (prepared, _) = TimePreparation.Prepare(
            set,
            new Preparation
            {
                MinSamples = 1,
                Resampling = new Resampling { Size = 4000 },
            }
        );

        // The crowd fills three bins.
        Assert.Equal(4000, prepared.Series.Sum(series => series.Copies));
        Assert.InRange(prepared.Series[^1].Copies, 900, 1100);
    }

    [Fact]
    public void Fitting_gives_the_standard_median_and_range_and_a_constant_where_there_is_no_spread()
    {
        var set = SyntheticWelds.Joints(1, 200, seed: 3);
        set.Series.Add(new TimeSeries { Id = "flat", Samples = { Enumerable.Repeat(0.5, 30) } });
        set.Series.Add(
            new TimeSeries
            {
                Id = "dip",
                Samples = { Enumerable.Range(0, 40).Select(index => 9 + index / 1e4).Append(0) },
            }
        );
        var (prepared, report) = TimePreparation.Prepare(
            set,
            new Preparation
            {
                Fitting = new Fitting { Time = 3, Range = 0.078 },
            }
        );

        var fitted = new SortedSamples(prepared.Series[0].Samples);
        Assert.Equal(3, fitted.Median, 1e-6);
        Assert.Equal(0.078, fitted.Range, 2e-6);
        Assert.All(prepared.Series[1].Samples, seconds => Assert.Equal(3, seconds));
        Assert.Equal(("dip", DropReason.DoesNotFit), (Assert.Single(report.Dropped).Id, report.Dropped[0].Reason));
    }

    [Theory]
    [InlineData("{}", "preparation.min_samples")]
    [InlineData("""{"minSamples":1,"outliers":{}}""", "preparation.outliers.min_points")]
    [InlineData("""{"minSamples":1,"outliers":{"eps":0.1,"minPoints":2}}""", "preparation.outliers.eps")]
    [InlineData("""{"resampling":{"size":-1}}""", "preparation.resampling.size")]
    [InlineData("""{"fitting":{"range":1}}""", "preparation.fitting.time")]
    public void A_preparation_that_is_senseless_or_leaves_nothing_is_refused(string json, string field) =>
        Assert.Equal(
            field,
            Assert
                .Throws<BadInputException>(() =>
                    TimePreparation.Prepare(Constants(1, 2, 3), Preparation.Parser.ParseJson(json))
                )
                .Faults[0]
                .Field
        );

    [Fact]
    public void Synthetic_welds_are_skewed_to_the_right_and_follow_their_seed()
    {
        var joints = SyntheticWelds.Joints(50, 400, seed: 4);

        Assert.Equal(joints, SyntheticWelds.Joints(50, 400, seed: 4));
        Assert.NotEqual(joints, SyntheticWelds.Joints(50, 400, seed: 5));
        Assert.All(joints.Series, joint =>
            Assert.True(MathNet.Numerics.Statistics.Statistics.Skewness(joint.Samples) > 0.3)
        );
    }

    private static TimeSet Constants(params double[] seconds) =>
        new() { Series = { seconds.Select(value => new TimeSeries { Id = $"{value}", Samples = { value } }) } };
}
