using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

/// <summary>Runs one command, and turns what goes wrong into a message and an exit code.</summary>
internal static class CommandLine
{
    private const string Description =
        "Advises which patient is next, and where this shift's nurses go. It is not clinically validated: people decide.";

    public static async Task<int> RunAsync(string[] arguments)
    {
        var emptyIndex = Array.FindIndex(arguments, string.IsNullOrWhiteSpace);
        if (emptyIndex >= 0)
            return Fail(ExitCode.BadInput, $"argument {emptyIndex + 1} is empty; a variable may not be set.");

        var withoutResponseFiles = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = AllCommands().Parse(arguments.Length == 0 ? ["--help"] : arguments, withoutResponseFiles);
        if (parsed.Action is ParseErrorAction)
        {
            var errors = parsed.Errors.Select(error => error.Message).Reverse();
            return Fail(ExitCode.BadInput, $"{string.Join(' ', errors)} See \"{FullName(parsed.CommandResult)} --help\".");
        }

        return await InvokeAsync(parsed);
    }

    private static RootCommand AllCommands() => new(Description)
    {
        new DemoCommand(),
        new InitCommand(),
        new ServeCommand(),
        new ReplayCommand(),
        new FitCommand(),
        new ShadowCommand(),
        new ForecastCommand(),
        new SimulateCommand(),
        new WhatIfCommand(),
        new TrainCommand(),
        new TrainerCommand(),
        new PoliciesCommand(),
        new AuditCommand(),
        new RejectionsCommand(),
        new UnmappedCommand(),
        new DeadLettersCommand(),
        new BackupCommand(),
        new RestoreCommand(),
        new KeyCommand(),
        new HealthCommand(),
    };

    private static async Task<int> InvokeAsync(ParseResult parsed)
    {
        // No timeout: a command that runs a host stops itself, and any other may simply end.
        var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
        try
        {
            return await parsed.InvokeAsync(configuration);
        }
        catch (InvalidInputException error)
        {
            return Fail(ExitCode.BadInput, error.Message);
        }
        catch (Exception error) when (error is JournalException or IOException or UnauthorizedAccessException)
        {
            return Fail(ExitCode.Failure, error.Message);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return Fail(ExitCode.Failure, $"this is a fault in the program; please report it. {error}");
        }
    }

    /// <summary>Such as "hospital policies list".</summary>
    private static string FullName(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{FullName(parent)} {result.Command.Name}" : "hospital";

    private static int Fail(int exitCode, string message)
    {
        Console.Error.WriteLine($"error: {message}");
        return exitCode;
    }
}
