namespace Hospital.DecisionEngine.Events;

/// <summary>What a reader made of one message or row: an event whose unit is filled in, or a refusal.</summary>
internal readonly record struct Reading(UnitEvent? Event, Refusal? Refusal)
{
    public static implicit operator Reading(UnitEvent read) => new(read, null);

    public static implicit operator Reading(Refusal refusal) => new(null, refusal);
}

/// <param name="Cause">The place, the cause and the cure.</param>
/// <param name="Fields">A JSON object of the contract's fields that could be read.</param>
internal sealed record Refusal(string Cause, string Fields = "{}");
