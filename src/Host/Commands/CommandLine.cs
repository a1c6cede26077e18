using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

/// <summary>Runs one command, and turns what goes wrong into a message and an exit code.</summary>
internal static class CommandLine
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(string[] arguments)
    {
        var root = new RootCommand(
            "Advises which patient is next, and where this shift's nurses go. It is not clinically validated: people decide.")
        {
            new DemoCommand(),
            new InitCommand(),
            new ServeCommand(),
            new ReplayCommand(),
            new FitCommand(),
            new ShadowCommand(),
            new SimulateCommand(),
            new WhatIfCommand(),
            new TrainCommand(),
            new TrainerCommand(),
            new PoliciesCommand(),
            new AuditCommand(),
            new RejectionsCommand(),
            new UnmappedCommand(),
            new BackupCommand(),
            new RestoreCommand(),
            new KeyCommand(),
            new HealthCommand(),
        };

        if (Array.FindIndex(arguments, string.IsNullOrWhiteSpace) is >= 0 and var empty)
            return Fail(BadInput, $"argument {empty + 1} is empty; a variable may not be set.");

        var parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            var path = "";
            for (var command = parsed.CommandResult; command.Parent is CommandResult parent; command = parent)
                path = $" {command.Command.Name}{path}";
            return Fail(
                BadInput, $"{string.Join(' ', parsed.Errors.Select(error => error.Message).Reverse())} See \"hospital{path} --help\".");
        }

        try
        {
            // No timeout: a command that runs a host stops itself, and any other may simply end.
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (InvalidInputException error)
        {
            return Fail(BadInput, error.Message);
        }
        catch (Exception error) when (error is JournalException or IOException or UnauthorizedAccessException)
        {
            return Fail(Failure, error.Message);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return Fail(Failure, $"this is a fault in the program; please report it. {error}");
        }
    }

    private static int Fail(int code, string message)
    {
        Console.Error.WriteLine($"error: {message}");
        return code;
    }
}
