using Spectre.Console;

namespace Hospital.Host.Terminal;

internal static class ProgressBar
{
    /// <summary>A bar that reaches 100 stops its clock, though the work may go on.</summary>
    private const int MaxPercentShown = 99;

    /// <summary>Runs work that reports its share done, from 0 to 1. The bar is on standard error, and only if that is a terminal.</summary>
    public static T Show<T>(string title, Func<Action<double>, T> work)
    {
        if (Console.IsErrorRedirected)
            return work(_ => { });

        var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes };
        var display = AnsiConsole.Create(settings).Progress();
        display.AutoClear = true;
        display.Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn());
        return display.Start(context =>
        {
            var bar = context.AddTask(Markup.Escape(title));
            return work(share => Move(bar, share));
        });
    }

    // Work may report for every event, and each change to the bar takes a lock.
    private static void Move(ProgressTask bar, double share)
    {
        var percent = Math.Min(MaxPercentShown, (int)(100 * share));
        if (percent != bar.Value)
            bar.Value = percent;
    }
}
