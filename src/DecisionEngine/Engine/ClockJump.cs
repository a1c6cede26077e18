using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Entries;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>A jump ahead of the worker's clock. It may have been put right by it, or gone wrong; only a jump back tells.</summary>
/// <param name="Position">The first entry after it.</param>
/// <param name="From">What the clock would have shown.</param>
/// <param name="To">What it showed.</param>
internal sealed record ClockJump(long Position, Instant From, Instant To)
{
    /// <summary>A clock that keeps its new time for so long is believed.</summary>
    public static readonly Duration Probation = Duration.FromDays(1);

    [JsonIgnore]
    public Duration Length => To - From;

    public bool IsBelievedAt(Instant now) => now > To + Probation;

    /// <summary>This jump and a later one, as one.</summary>
    public ClockJump Then(ClockJump next) => this with { From = next.From - Length, To = next.To };

    /// <summary>Whether a step back leaves the clock about where it would be had it never jumped.</summary>
    public bool IsUndoneBy(Duration stepBack) => stepBack > Length / 2 && stepBack <= Length + ClockSkew.Max;
}

/// <summary>A jump ahead that was undone, and so was wrong. A sender that shares the clock dated its events by it.</summary>
/// <param name="Jump">The jump.</param>
/// <param name="BackAt">When the clock came back.</param>
internal sealed record UndoneJump(ClockJump Jump, Instant BackAt)
{
    /// <summary>The statements up to this one came before the clock was back.</summary>
    public long LastStatement { get; init; }

    public bool IsFalse(Instant time) => time > BackAt + ClockSkew.Max;

    /// <summary>What a true clock showed at a time that was given during the jump.</summary>
    public Instant Correct(Instant time) => IsFalse(time) ? Instant.Min(time - Jump.Length, BackAt) : time;
}
