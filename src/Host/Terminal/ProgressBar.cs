using Spectre.Console;

namespace Hospital.Host.Terminal;

internal static class ProgressBar
{
    /// <summary>Runs work that reports its share done, from 0 to 1. The bar is on standard error, and only if that is a terminal.</summary>
    public static T Show<T>(string title, Func<Action<double>, T> work)
    {
        if (Console.IsErrorRedirected)
            return work(_ => { });

        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        return console.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask(Markup.Escape(title));
                var shown = 0;
                return work(share =>
                {
                    if ((int)(100 * share) != shown)
                        task.Value = Math.Min(99, shown = (int)(100 * share));
                });
            });
    }
}
