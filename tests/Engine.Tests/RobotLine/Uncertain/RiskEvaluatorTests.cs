using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Engine.Tests.RobotLine.Uncertain.RiskyLines;
using Gauss = MathNet.Numerics.Distributions.Normal;

namespace EventSourcedLines.Engine.Tests.RobotLine.Uncertain;

public class RiskEvaluatorTests
{
    [Fact]
    public void Ten_welds_a_robot_overrun_with_the_reference_chances()
    {
        var design = FortyWelds(0.02, RiskScope.Station);
        var evaluation = LineModels.Evaluate(design, InOrder(design, 10, 2));

        Assert.Equal(0.011483747543848, evaluation.Stations[0].Robots[1].Risk.Overrun, 1e-12);
        Assert.Equal(0.022835618630044, evaluation.Stations[1].Risk.Overrun, 1e-12);
        Assert.Equal(0.045149771781872, evaluation.Risk.Overrun, 1e-12);
        Assert.Equal(["risk_limit", "risk_limit"], evaluation.Violations.Select(violation => violation.Rule));
        Assert.Equal(
            "Station 1 overruns the cycle time of 4.6 s with a chance of 2.284%, over the limit of 2%.",
            evaluation.Violations[0].Description
        );
    }

    [Fact]
    public void A_normal_fit_of_those_welds_understates_the_risk()
    {
        var design = Line(4.6, 0.01, Enumerable.Repeat((0.45485, (TimeDistribution?)Normal(0.006828)), 10));

        Assert.Equal(0.00854, OnOneRobot(design).Risk.Overrun, 1e-5);
    }

    [Fact]
    public void Normal_times_add_up_in_closed_form_with_their_percentiles_and_z()
    {
        var design = Line(20, 0.05, (6, Normal(0.3)), (9, Normal(0.4)), (3, null));
        design.RobotLine.HandlingTime = 1;
        var evaluation = OnOneRobot(design);

        Assert.Equal(1 - Gauss.CDF(19, 0.5, 20), evaluation.Risk.Overrun, 1e-12);
        Assert.Equal(19, evaluation.Stations[0].Risk.P50, 2e-6);
        Assert.Equal(Gauss.InvCDF(19, 0.5, 0.95), evaluation.Figure("shortest_cycle_time"), 2e-6);
        Assert.Equal(1 + Gauss.InvCDF(19, 0.5, 0.01) / 20, evaluation.Figure("z"), 1e-6);
    }

    [Fact]
    public void Two_mixtures_have_the_risk_of_their_four_combinations()
    {
        (double Weight, double Mean, double Sd)[] one = [(0.8, 3, 0.1), (0.2, 4, 0.3)],
            other = [(0.5, 5, 0), (0.5, 5.5, 0.2)];
        var exact = one.Sum(first =>
            other.Sum(second =>
                first.Weight
                * second.Weight
                * (1 - Gauss.CDF(first.Mean + second.Mean, double.Hypot(first.Sd, second.Sd), 9.3))
            )
        );

        Assert.Equal(exact, OnOneRobot(Line(9.3, 0.5, (0, Mixture(one)), (0, Mixture(other)))).Risk.Overrun, 1e-11);
    }

    [Fact]
    public void Times_off_the_lattice_are_rounded_a_little_towards_more_risk()
    {
        var even = new TimeDistribution
        {
            Histogram = new TimeHistogram { Edges = { 1, 2 }, Weights = { 1 } },
        };

        // Three even times exceed their longest sum less x with the chance x³ / 6.
        Assert.InRange(OnOneRobot(Line(5.4, 0.5, (0, even), (0, even), (0, even))).Risk.Overrun - 0.036, 0, 1e-4);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Convolution_agrees_with_a_large_monte_carlo_run(bool onlyMixtures)
    {
        const int products = 400_000;
        var random = new Random(7);
        for (var trial = 0; trial < 4; trial++)
        {
            var times = Enumerable
                .Range(0, random.Next(2, 9))
                .Select(_ => Math.Round(1 + 4 * random.NextDouble(), 3))
                .ToList();
            var design = Line(
                1,
                0.1,
                times.Select(time =>
                    (time, (TimeDistribution?)(onlyMixtures ? AnyMixture(time, random) : AnyAround(time, random)))
                )
            );
            var described = new TaskLaws(design);
            var laws = design.Tasks.Select(task => described.InCase(task, "", "")!).ToArray();
            var sums = new SortedSamples(
                Enumerable.Range(0, products).Select(_ => laws.Sum(law => law.Draw(random)) / 1e6)
            );
            Assert.Equal(
                sums.Mean,
                OnOneRobot(design).Stations[0].Load,
                5 * sums.Deviation / Math.Sqrt(products) + 1e-5
            );

            foreach (var percent in new[] { 30, 90, 99.5 })
            {
                design.CycleTime = Math.Round(sums.Percentile(percent), 3) + 0.0005;
                var sampled = (double)sums.Values.Count(sum => sum > design.CycleTime) / products;
                Assert.Equal(
                    sampled,
                    OnOneRobot(design).Risk.Overrun,
                    4.5 * Math.Sqrt(sampled * (1 - sampled) / products) + 3e-4 * Math.Sqrt(sampled)
                );
            }
        }
    }

    [Fact]
    public void A_sum_equal_to_the_cycle_is_on_time_and_a_risk_equal_to_the_limit_is_within_it()
    {
        var evaluation = OnOneRobot(Line(0.3, 0.25, (0, Samples(0.1, 0.1, 0.1, 0.2)), (0, Samples(0.2, 0.2))));

        Assert.Equal(0.25, evaluation.Risk.Overrun);
        Assert.Empty(evaluation.Violations);
    }

    [Fact]
    public void A_limit_of_zero_is_broken_by_the_rarest_overrun()
    {
        var design = Line(79.999, 0, Enumerable.Repeat((0.0, (TimeDistribution?)Samples(1, 1, 1, 2)), 40));

        Assert.Contains("with a tiny chance", Assert.Single(OnOneRobot(design).Violations).Description);
        design.CycleTime = 80;
        Assert.Empty(OnOneRobot(design).Violations);
    }

    [Fact]
    public void A_mean_over_the_cycle_is_allowed_by_a_limit_and_a_fault_without_one()
    {
        var skewed = Samples(1, 1, 1, 9);

        Assert.Empty(OnOneRobot(Line(2, 0.3, (0, skewed))).Violations);
        Assert.Equal("cycle_time", Assert.Single(OnOneRobot(Line(2, null, (0, skewed))).Violations).Rule);
    }

    [Fact]
    public void The_curve_has_an_edge_at_the_cycle_and_its_tail_is_the_risk()
    {
        var design = FortyWelds(0.03, RiskScope.Station);
        var risk = LineModels.Evaluate(design, InOrder(design, 10, 2)).Stations[0].Risk;

        Assert.Equal(4.6, risk.Curve.Start + risk.Curve.BinsOnTime * risk.Curve.BinWidth, 1e-9);
        Assert.Equal(1, risk.Curve.Chances.Sum(), 1e-4);
        Assert.Equal(risk.Overrun, risk.Curve.Chances.Skip(risk.Curve.BinsOnTime).Sum(), 1e-4);
        Assert.InRange(risk.Curve.Chances.Count, 15, 60);
    }

    [Fact]
    public void The_weld_shape_has_the_papers_mean_and_deviation()
    {
        var design = Line(1, 0.1, (0.45498, new TimeDistribution { Shape = "weld" }));
        var law = (MixtureLaw)new TaskLaws(design).InCase(design.Tasks[0], "", "")!;

        Assert.Equal(6670, Math.Sqrt(law.Variance), 1.0);
        Assert.Equal(450_000, law.Modes[0].Mean, 1.0);
    }

    [Fact]
    public void A_variant_stretches_a_distribution_and_the_worst_variant_counts()
    {
        var design = Line(13, 0.5, (10, Normal(1)));
        design.RobotLine.Variants.Add([
            new ProductVariant { Id = "short", Share = 1 },
            new ProductVariant { Id = "long", Share = 1 },
        ]);
        design.Tasks[0].Variants["long"] = new VariantWork { Time = 12 };

        Assert.Equal(1 - Gauss.CDF(12, 1.2, 13), OnOneRobot(design).Risk.Overrun, 1e-9);
        design.RobotLine.VariantRule = VariantRule.WeightedMean;
        Assert.Equal(1 - Gauss.CDF(11, 1.1, 13), OnOneRobot(design).Risk.Overrun, 1e-9);
    }

    [Fact]
    public void Samples_with_no_spread_are_a_fixed_time_even_when_smoothed()
    {
        var design = Line(4, 0, (0, Samples(4, 4, 4)));
        design.Tasks[0].Distribution.Samples.Smoothed = true;

        Assert.Equal(1, Solve(design).Objective);
    }

    [Fact]
    public void Any_layout_is_judged_without_throwing()
    {
        var design = Line(5, 0.1, (2, Normal(0.1)), (0, Samples(1, 2)));
        var odd = InOrder(Line(5, 0.1, (1, null), (1, null), (1, null)), 3);
        odd.Stations.Add([
            new Station(),
            odd.Stations[0].Clone(),
            new Station { Robots = { new Robot { Type = "none" } } },
        ]);
        design.ClearCycleTime();

        Assert.Contains(LineModels.Evaluate(design, odd).Violations, violation => violation.Rule == "unknown_task");
        Assert.Equal(2, LineModels.Evaluate(design, new Layout()).Violations.Count);
    }

    [Theory]
    [InlineData(
        """{"mixture":{"modes":[{"weight":0.5,"mean":1},{"weight":0.4,"mean":2}]}}""",
        "mixture.modes",
        "sum to 0.9"
    )]
    [InlineData(
        """{"mixture":{"modes":[{"weight":1.5,"mean":1},{"weight":-0.5,"mean":2}]}}""",
        "mixture.modes",
        "negative"
    )]
    [InlineData("""{"histogram":{"edges":[1,2],"weights":[0.5,0.5]}}""", "histogram.edges", "one edge more")]
    [InlineData("""{"histogram":{"edges":[2,1],"weights":[1]}}""", "histogram.edges", "must rise")]
    [InlineData("""{"histogram":{"edges":[1,2],"weights":[0]}}""", "histogram.weights", "sum to 0")]
    [InlineData("""{"samples":{"values":[1]}}""", "samples.values", "only one measurement")]
    [InlineData("""{"samples":{"values":[1,-2]}}""", "samples.values[1]", "negative")]
    [InlineData("""{"normal":{"sd":-1}}""", "normal.sd", "negative")]
    [InlineData("""{"logNormal":{"sd":500}}""", "log_normal.sd", "Check the unit")]
    [InlineData("""{"normal":{"sd":1},"truncate":0}""", "truncate", "from 1 to 8")]
    [InlineData("""{"shape":"rivet"}""", "shape", "The shapes are weld")]
    public void A_bad_distribution_is_refused_at_its_field(string json, string field, string cause)
    {
        var fault = Assert.Single(DesignValidator.Validate(Line(9, 0.1, (2, TimeDistribution.Parser.ParseJson(json)))));

        Assert.Equal($"tasks[0].distribution.{field}", fault.Field);
        Assert.Contains(cause, fault.Description);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(1)]
    [InlineData(-0.1)]
    [InlineData(1e-9)]
    public void A_limit_that_is_no_usable_chance_is_refused(double limit) =>
        Assert.Equal(
            "robot_line.risk.limit",
            Assert.Single(DesignValidator.Validate(Line(9, limit, (2, Normal(1))))).Field
        );

    private static TimeDistribution AnyMixture(double time, Random random)
    {
        var weights = Enumerable.Range(0, random.Next(1, 5)).Select(_ => 0.05 + random.NextDouble()).ToList();
        return Mixture([
            .. weights.Select(weight =>
                (weight / weights.Sum(), time * (1 + random.NextDouble() / 2), time * random.NextDouble() / 10)
            ),
        ]);
    }
}
