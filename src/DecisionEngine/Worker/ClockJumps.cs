using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>What a transaction must write and tell when the clock has jumped.</summary>
internal static class ClockJumps
{
    /// <summary>Long enough for whoever looks after the night.</summary>
    public static readonly TimeSpan ShownFor = TimeSpan.FromHours(12);

    /// <summary>
    /// For each event that was dated by a clock that proved wrong, a copy at its true time and a retraction. Left as it is, such an
    /// arrival would outlast its departure, and such a census would close every stay until its time.
    /// </summary>
    public static List<UnitEvent> Corrections(IJournal journal, IEventHistory history, UndoneJump undone)
    {
        var entries = Recovery.Pages(journal, after: undone.Jump.Position).SelectMany(page => page);
        var events = entries.Select(entry => entry.Payload).OfType<EventReceived>().Select(received => received.Event);
        var timed = events.Where(each => each is not (Retraction or StaffResponse));
        var misdated = timed.Where(each => undone.IsFalse(each.At) && history.Stands(each.Id));

        var corrections = new List<UnitEvent>();
        foreach (var original in misdated)
        {
            var copy = original.WithTimes(undone.Correct).WithId($"{original.Id}/redated");
            corrections.Add(copy);
            corrections.Add(new Retraction { Id = $"{original.Id}/misdated", At = copy.At, Unit = original.Unit, Target = original.Id });
        }

        return corrections;
    }

    public static string DescribeAhead(Instant from, Instant to) =>
        $"The clock jumped ahead from {from:g} to {to:g}, and waits and shifts follow it. Check this machine's time service.";

    public static string DescribeBack(Instant from, Instant to) =>
        $"The clock jumped back from {from:g} to {to:g}, and the advice was given again. Check this machine's time service.";
}
