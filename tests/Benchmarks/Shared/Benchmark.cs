using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Benchmarks.Shared;

/// <summary>One named benchmark.</summary>
/// <param name="Usage">Its options. Only those that are spelled here are accepted.</param>
/// <param name="Measure">Prints its figures, and says whether every answer was right.</param>
internal sealed record Benchmark(string Name, string Usage, Func<Arguments, bool> Measure)
{
    /// <summary>Runs the benchmark that the first argument names. Exit codes: 0 done, 1 a wrong answer, 2 bad input.</summary>
    public static int Run(IReadOnlyList<Benchmark> benchmarks, string[] arguments)
    {
        if (benchmarks.FirstOrDefault(benchmark => benchmark.Name == arguments.FirstOrDefault()) is not { } chosen)
        {
            Console.Error.WriteLine("Name one of these benchmarks:");
            foreach (var benchmark in benchmarks)
                Console.Error.WriteLine($"  {benchmark.Name} {benchmark.Usage}");
            return 2;
        }

        try
        {
            return chosen.Measure(new Arguments(arguments[1..], chosen.Usage)) ? 0 : 1;
        }
        catch (Exception failure) when (failure is BadInputException or IOException)
        {
            Console.Error.WriteLine($"{failure.Message}\nUsage: {chosen.Name} {chosen.Usage}");
            return 2;
        }
    }
}
