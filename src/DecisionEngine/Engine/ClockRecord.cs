using System.Collections.Immutable;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Statements;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>What the journal has shown of the clock's jumps ahead.</summary>
/// <param name="Doubted">One that is too recent to be believed.</param>
/// <param name="Undone">The latest that proved wrong, oldest first.</param>
internal sealed record ClockRecord(ClockJump? Doubted, ImmutableArray<UndoneJump> Undone)
{
    private const int MaxUndone = 16;

    public static ClockRecord Steady { get; } = new(Doubted: null, Undone: []);

    public ClockRecord After(in JournalEntry entry)
    {
        if (entry.Payload is ClockTick { JumpedFrom: { } from } tick)
            return entry.At > from ? AfterJumpAhead(new ClockJump(entry.Position, from, entry.At)) : AfterJumpBack(tick, from, entry.At);

        return Doubted is not null && Doubted.IsBelievedAt(entry.At) ? this with { Doubted = null } : this;
    }

    /// <summary>A stored statement at its true times, if it came during a jump that was undone.</summary>
    public VisitStatement Correct(VisitStatement statement)
    {
        foreach (var undone in Undone)
        {
            if (statement.Sequence <= undone.LastStatement && statement.ReceivedAt >= undone.Jump.To)
                return statement.WithTimes(undone.Correct);
        }

        return statement;
    }

    private ClockRecord AfterJumpAhead(ClockJump jump)
    {
        if (Doubted is null || Doubted.IsBelievedAt(jump.From))
            return this with { Doubted = jump };

        return this with { Doubted = Doubted.Then(jump) };
    }

    private ClockRecord AfterJumpBack(ClockTick tick, Instant from, Instant to)
    {
        if (Doubted is null || !Doubted.IsUndoneBy(from - to))
            return this;

        var undone = new UndoneJump(Doubted, BackAt: to) { LastStatement = tick.LastStatement ?? 0 };
        return new ClockRecord(Doubted: null, [.. Undone.TakeLast(MaxUndone - 1), undone]);
    }
}
