using EventSourcedLines.Cli.Commands;
using EventSourcedLines.Cli.Hosting;
using EventSourcedLines.Worker;

return args is [ThisProgram.SolverArgument] ? SolverProcessMain.Run() : await CommandLine.RunAsync(args);
