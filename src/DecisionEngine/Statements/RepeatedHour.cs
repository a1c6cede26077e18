using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Decides which pass a visit's local times mean, on the night when clocks go back.</summary>
/// <remarks>It is given a visit's statements in the order in which they came, which is the only sign of the order of their times.</remarks>
internal sealed class RepeatedHour(DateTimeZone zone)
{
    // How far the clocks of two systems may differ.
    private static readonly Duration Skew = Duration.FromMinutes(2);

    // Anything so close to a moment is nearer to it than the other pass is.
    private static readonly Duration Recently = Duration.FromMinutes(30);

    // Later messages repeat these times, and mean the same by them.
    private readonly Dictionary<Instant, Instant> _arrivals = [];
    private readonly Dictionary<Instant, Instant> _departures = [];
    private readonly Dictionary<Instant, Instant> _triages = [];
    private readonly Dictionary<Instant, Instant> _needs = [];

    private Instant _lastSentAt = Instant.MinValue;
    private Instant _lastAt = Instant.MinValue;

    public VisitStatement Settle(VisitStatement statement)
    {
        var settled = statement.TimesAreLocal ? WithPassesChosen(statement) : statement;
        _lastSentAt = settled.SentAt;
        _lastAt = settled.At;
        return settled;
    }

    private VisitStatement WithPassesChosen(VisitStatement statement)
    {
        var sentAt = SendingTime(statement);
        var arrivedAt = Repeated(statement.ArrivedAt, _arrivals, sentAt, notBefore: Instant.MinValue);
        var start = arrivedAt?.At ?? Instant.MinValue;
        var lastNews = Instant.Max(start, _lastAt);
        return statement with
        {
            SentAt = sentAt,
            At = PastTime(statement.At, sentAt, lastNews),
            ArrivedAt = arrivedAt,
            LeftAt = Repeated(statement.LeftAt, _departures, sentAt, lastNews),
            Class = statement.Class is { } stated ? stated with { At = Repeated(stated.At, _triages, sentAt, start) } : null,
            Needs = statement.Needs?.Select(report => report with { At = Repeated(report.At, _needs, sentAt, start) }).ToList(),
        };
    }

    /// <summary>The pass nearest the clock, for a message that came at once. Otherwise the one that keeps the visit in order.</summary>
    private Instant SendingTime(VisitStatement statement)
    {
        var first = statement.SentAt;
        if (LocalTimes.SecondPass(first, zone) is not { } second)
            return first;

        if (statement.ReceivedAt is { } receivedAt && receivedAt < second + Recently)
            return LocalTimes.NearestPass(first, zone, receivedAt);

        var notBefore = Instant.Max(_lastSentAt, statement.ArrivedAt?.At ?? Instant.MinValue);
        var onlySecondIsInOrder = first + Skew < notBefore && second + Skew >= notBefore;
        return onlySecondIsInOrder ? second : first;
    }

    private StatedTime? Repeated(StatedTime? time, Dictionary<Instant, Instant> chosen, Instant sentAt, Instant notBefore) =>
        time is null ? null : time with { At = Repeated(time.At, chosen, sentAt, notBefore) };

    private Instant Repeated(Instant first, Dictionary<Instant, Instant> chosen, Instant sentAt, Instant notBefore)
    {
        if (!chosen.TryGetValue(first, out var pass))
        {
            pass = PastTime(first, sentAt, notBefore);
            chosen[first] = pass;
        }

        return pass;
    }

    /// <summary>The second pass if that has just been, or if the first is out of order.</summary>
    private Instant PastTime(Instant first, Instant sentAt, Instant notBefore)
    {
        if (LocalTimes.SecondPass(first, zone) is not { } second || second > sentAt + Skew)
            return first;

        return sentAt - second < Recently || first < notBefore ? second : first;
    }
}
