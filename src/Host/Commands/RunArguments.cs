using System.CommandLine;
using Hospital.Training.Simulation;

namespace Hospital.Host.Commands;

/// <summary>The options of a command that draws at random.</summary>
internal sealed class RunArguments
{
    private readonly Option<int> _seed = CommonOptions.Seed();

    private readonly Option<int> _threads = CommonOptions.Count(
        "--threads", "The result is the same on any number.", defaultValue: Environment.ProcessorCount, max: 1024);

    public RunArguments(Command command)
    {
        command.Add(_seed);
        command.Add(_threads);
    }

    public RunContext Read(ParseResult parsed) => new(parsed.GetValue(_seed)) { Threads = parsed.GetValue(_threads) };
}
