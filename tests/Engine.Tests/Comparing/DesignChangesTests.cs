using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Fields;

namespace EventSourcedLines.Engine.Tests.Comparing;

public sealed class DesignChangesTests
{
    private static readonly string[] Ids = ["1", "1.1", "a]b", @"c\", "d[0]", "x = y", "ü", "🔧"];

    [Fact]
    public void Replaying_the_changes_between_two_designs_turns_one_into_the_other()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            var (old, @new) = (RandomDesign(random), RandomDesign(random));

            var changes = Changes.Parser.ParseJson(DesignChanges.Between(old, @new).ToString());
            DesignChanges.Apply(changes, old);

            Assert.Equal(WithSortedPredecessors(@new), WithSortedPredecessors(old));
            Assert.Equal(@new.CalculateSize(), old.CalculateSize());
        }
    }

    [Theory]
    [InlineData("""{"bodyShop": {}}""", "body_shop.allow_doubling=false")]
    [InlineData("""{"robotLine": {"risk": {}}}""", "robot_line.risk.limit=0")]
    [InlineData("""{"robotLine": {"robotTypes": [{"id": "R"}]}}""", "robot_line.robot_types[R].supply=0")]
    [InlineData("""{"tasks": [{"id": "a"}]}""", "tasks[a].copies=0")]
    [InlineData("""{"tasks": [{"id": "a", "vehicles": {"van": {}}}]}""", "tasks[a].vehicles[van].copies=0")]
    public void A_zero_differs_from_an_unset_field(string design, string setting)
    {
        var (unset, zero) = (Design.Parser.ParseJson(design), Design.Parser.ParseJson(design));
        Settings.Apply(zero, [FieldPath.ParseSetting(setting)]);

        Assert.Equal([setting.Split('=')[0]], DesignChanges.Paths(DesignChanges.Between(unset, zero)));
        Assert.Equal([setting.Split('=')[0]], DesignChanges.Paths(DesignChanges.Between(zero, unset)));
        DesignChanges.Apply(DesignChanges.Between(unset, zero), unset);
        Assert.Equal($"{zero}", $"{unset}");
    }

    [Fact]
    public void Another_order_of_tasks_and_predecessors_is_no_change()
    {
        var design = RandomDesign(new Random(3));
        var reordered = design.Clone();
        reordered.Tasks.Clear();
        reordered.Tasks.Add(WithSortedPredecessors(design).Tasks.Reverse());

        Assert.NotEqual(design, reordered);
        Assert.True(DesignChanges.IsEmpty(DesignChanges.Between(design, reordered)));
    }

    private static Design RandomDesign(Random random)
    {
        var design = new Design { Title = random.Next(2) == 0 ? "" : "Door" };
        if (random.Next(3) == 0)
            design.CycleTime = random.Next(1, 3);
        else if (random.Next(2) == 0)
            design.Demand = new Demand { Units = random.Next(2), WorkingTime = random.Next(2) };
        if (random.Next(2) == 0)
            design.MaxStations = random.Next(2);
        foreach (var id in Ids.Where(_ => random.Next(4) > 0))
        {
            var task = new LineTask { Id = id, Name = random.Next(2) == 0 ? "" : "Weld" };
            if (random.Next(4) > 0)
                task.Time = random.Next(3) / 10.0;
            task.Predecessors.Add(
                design.Tasks.Select(earlier => earlier.Id).Where(_ => random.Next(3) == 0).OrderBy(_ => random.Next())
            );
            foreach (var key in Ids.Where(_ => random.Next(5) == 0))
                task.Attributes[key] = random.Next(2) == 0 ? "" : "x";
            design.Tasks.Add(task);
        }
        return design;
    }

    private static Design WithSortedPredecessors(Design design)
    {
        var sorted = design.Clone();
        foreach (var task in sorted.Tasks)
        {
            var ids = task.Predecessors.Order().ToList();
            task.Predecessors.Clear();
            task.Predecessors.Add(ids);
        }
        return sorted;
    }
}
