using Hospital.Tests.Harness;

namespace Hospital.Benchmarks;

/// <summary>The time and the peak resident memory of a <c>hospital</c> command, in a process of its own.</summary>
internal sealed record CommandRun(double Seconds, double Megabytes)
{
    public static CommandRun Of(Scratch folder, params string[] arguments)
    {
        var peak = 0.0;
        var seconds = Timing.Seconds(() =>
        {
            using var command = Child.Hospital(folder, arguments);
            for (; !command.HasExited; Thread.Sleep(50))
                peak = Math.Max(peak, command.Megabytes.Peak);
            if (command.ExitCode != 0)
                throw new InvalidOperationException(command.Errors);
        });
        return new CommandRun(seconds, peak);
    }
}
