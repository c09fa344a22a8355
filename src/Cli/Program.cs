using EventSourcedLines.Cli.Hosting;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Worker;

if (args is ["solve", ..])
    WarmUp.StartEngine();
return args is [ThisProgram.SolverArgument] ? SolverProcessMain.Run() : await CommandLine.RunAsync(args);
