using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// Whatever may leave a site's state or advice wrong while events are still being stored. Each is logged, and shows in
/// <c>/healthz</c>, in <c>hospital.trouble</c> and on the board.
/// </summary>
internal sealed class SiteTroubles(string site, ILogger logger, Action onChange)
{
    private readonly ConcurrentDictionary<TroubleKind, Entry> _entries = [];

    public IReadOnlyList<Trouble> Current =>
        [.. _entries.Values.Where(entry => entry.IsCurrent).Select(entry => entry.Trouble).OrderBy(trouble => trouble.Kind)];

    /// <summary>Tells of a state, until it is set again. Null ends it.</summary>
    /// <param name="kind">Each has one text at a time.</param>
    /// <param name="text">What is wrong and what to do, in whole sentences that name no visit.</param>
    public void Set(TroubleKind kind, string? text)
    {
        if (text is not null)
            Put(new Entry(new Trouble(kind, text), Lifetime: null));
        else if (_entries.TryRemove(kind, out _))
            onChange();
    }

    /// <summary>Tells of something that happened, for long enough that somebody will see it.</summary>
    public void Report(TroubleKind kind, string text, TimeSpan shownFor)
    {
        var lifetime = new Countdown(shownFor);
        lifetime.Restart();
        Put(new Entry(new Trouble(kind, text), lifetime));
    }

    private void Put(Entry entry)
    {
        var trouble = entry.Trouble;
        var isKnown = _entries.TryGetValue(trouble.Kind, out var before) && before.IsCurrent && before.Trouble == trouble;
        _entries[trouble.Kind] = entry;
        if (isKnown)
            return;

        logger.SiteTrouble(site, trouble.Text);
        onChange();
    }

    private sealed record Entry(Trouble Trouble, Countdown? Lifetime)
    {
        public bool IsCurrent => Lifetime?.IsRunning ?? true;
    }
}

internal sealed record Trouble(TroubleKind Kind, string Text);

/// <summary>In kebab case, these are the values of the metric's label <c>kind</c>.</summary>
internal enum TroubleKind
{
    /// <summary>The store came back without its last commits.</summary>
    JournalLoss,

    /// <summary>A worker with another store consumes the same queue.</summary>
    SplitFeed,
    DeadLetters,

    /// <summary>The broker has a resource alarm.</summary>
    BrokerBlocked,

    /// <summary>A subscriber's full queue refused decisions.</summary>
    DecisionsRefused,

    /// <summary>No queue was bound for some decisions.</summary>
    DecisionsUnrouted,

    /// <summary>Retention removed decisions that an outlet had not taken.</summary>
    DecisionsDropped,
    ClockJump,

    /// <summary>A unit that the site file no longer lists has open stays.</summary>
    HiddenStays,

    /// <summary>An edit to the site file was refused.</summary>
    SiteFile,

    /// <summary>The store holds open stays of a site that no worker has.</summary>
    AbandonedSite,

    /// <summary>A forecast for shift plans could not be made, or made no sense.</summary>
    ShiftForecast,
}
