using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>What the workers write to the log.</summary>
internal static partial class WorkerLog
{
    [LoggerMessage(1, LogLevel.Information, "Site {Site} is running, from journal entry {Position}.")]
    public static partial void Resumed(this ILogger logger, string site, long position);

    [LoggerMessage(2, LogLevel.Warning, "Unit {Unit} has no protected class, so a policy may make its sickest patients wait.")]
    public static partial void NoProtectedClass(this ILogger logger, string unit);

    [LoggerMessage(3, LogLevel.Warning, "No store is configured: the journal is in memory, and will be lost when the process ends.")]
    public static partial void NoStore(this ILogger logger);

    [LoggerMessage(4, LogLevel.Warning, "Events rejected: {Count}. The first: {Cause}")]
    public static partial void Rejected(this ILogger logger, int count, string cause);

    [LoggerMessage(5, LogLevel.Error, "Events cannot be stored, and are not acknowledged until they can. {Cause}")]
    public static partial void CannotStore(this ILogger logger, string cause);

    [LoggerMessage(6, LogLevel.Error, "An event could not be applied, and is rejected.")]
    public static partial void CannotApply(this ILogger logger, Exception error);

    [LoggerMessage(7, LogLevel.Warning, "{Trouble}")]
    public static partial void PolicyTrouble(this ILogger logger, string trouble);

    [LoggerMessage(8, LogLevel.Warning, "Decisions cannot be sent to {Outlet}; they are kept, and will be tried again. {Cause}")]
    public static partial void CannotSend(this ILogger logger, string outlet, string cause);

    [LoggerMessage(9, LogLevel.Information, "Another worker has site {Site}; this one stands by.")]
    public static partial void StandingBy(this ILogger logger, string site);

    [LoggerMessage(11, LogLevel.Information, "Site {Site} is now under another version of its site file.")]
    public static partial void SiteFileInForce(this ILogger logger, string site);

    [LoggerMessage(10, LogLevel.Warning, "Site {Site}: {Trouble}")]
    public static partial void SiteTrouble(this ILogger logger, string site, string trouble);
}
