using k8s;
using k8s.Models;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace EventSourcedLines.Cli.Tests;

/// <summary>What can be checked of the deployment files without a container engine.</summary>
public sealed class DeploymentTests(TestPostgres postgres)
{
    private static readonly string ComposeText = File.ReadAllText(Repository.PathOf("docker-compose.yml"));

    [Fact]
    public void The_manifests_fit_the_kubernetes_schema_and_run_nothing_as_root()
    {
        var resources = Directory
            .GetFiles(Repository.PathOf("deploy/kubernetes"))
            .SelectMany(file => KubernetesYaml.LoadAllFromString(File.ReadAllText(file), strict: true));
        var pods = resources.OfType<V1Deployment>().Select(deployment => deployment.Spec.Template.Spec).ToList();
        var user = File.ReadLines(Repository.PathOf("deploy/Dockerfile"))
            .Last(line => line.StartsWith("USER ", StringComparison.Ordinal));
        var manual = File.ReadAllText(Repository.PathOf("docs/operating.md"));

        Assert.Equal(2, pods.Count);
        Assert.All(pods, pod => Assert.True(pod.SecurityContext is { RunAsNonRoot: true, RunAsUser: > 0 }));
        Assert.All(pods, pod => Assert.StartsWith($"USER {pod.SecurityContext.RunAsUser}:", user));
        Assert.All(pods.SelectMany(pod => pod.Containers[0].Env), variable =>
            Assert.Contains($"`{variable.Name}`", manual)
        );
    }

    [Fact]
    public void The_compose_file_has_no_password_of_its_own()
    {
        var passwords = ComposeText
            .Split('\n')
            .Where(line => line.Contains("password", StringComparison.OrdinalIgnoreCase))
            .ToList();

        Assert.NotEmpty(passwords);
        Assert.All(passwords, line => Assert.Contains(": ${LINES_DATABASE_PASSWORD:?", line));
    }

    [Fact]
    public async Task The_compose_files_commands_work_together_as_processes()
    {
        var compose = new DeserializerBuilder()
            .IgnoreUnmatchedProperties()
            .WithCaseInsensitivePropertyMatching()
            .Build()
            .Deserialize<Compose>(new MergingParser(new Parser(new StringReader(ComposeText))));
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        var secret = (await lines.RunAsync("key", "create", "admin", "--role", "admin")).Lines.Single();
        var serve = compose.Services["server"].Command.Select(word => word == "0.0.0.0" ? "127.0.0.1" : word);

        await using var server = await RunningServer.WhenReadyAsync(
            lines.Start([.. serve, "--port", "0", "--grpc-port", "0"])
        );
        await using var first = lines.Start(compose.Services["worker"].Command);
        await using var second = lines.Start(compose.Services["worker"].Command);
        using var client = new LinesProgram
        {
            Variables = { ["LINES_SERVER"] = $"{server.GrpcAddress}", ["LINES_TOKEN"] = secret },
        };
        var study = (
            await client.JsonAsync<Run>(
                "study",
                "sweep",
                client.Write("door.json", SampleDesigns.Small()),
                "--vary",
                "cycle_time=10:30:10"
            )
        ).Single();

        Assert.Equal([3, 2, 1], study.Result.Study.Points.Select(point => point.Objective));
    }

    private sealed class Compose
    {
        public Dictionary<string, ComposeService> Services { get; set; } = [];
    }

    private sealed class ComposeService
    {
        public string[] Command { get; set; } = [];
    }
}
