using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;
using NodaTime;

namespace Hospital.DecisionEngine.Events;

/// <summary>Something that happened in a unit. It carries no patient identity.</summary>
[Subtype(typeof(Arrival), "arrival")]
[Subtype(typeof(Triage), "triage")]
[Subtype(typeof(Admission), "admission")]
[Subtype(typeof(Discharge), "discharge")]
[Subtype(typeof(LeftUnseen), "left")]
[Subtype(typeof(BedRequest), "request")]
[Subtype(typeof(NeedsChange), "needs")]
[Subtype(typeof(ExpectedDischarge), "expected-discharge")]
[Subtype(typeof(ShiftChange), "shift")]
[Subtype(typeof(CapacityChange), "capacity")]
[Subtype(typeof(CensusTaken), "census")]
[Subtype(typeof(Retraction), "retraction")]
[Subtype(typeof(StaffResponse), "response")]
[JsonConverter(typeof(ContractJsonConverter))]
public abstract class UnitEvent
{
    private string _id = "";
    private Instant _at;
    private string? _unit;

    private protected UnitEvent()
    {
    }

    /// <summary>Unique within the site. An event with an id that is already stored changes nothing.</summary>
    public required string Id
    {
        get => _id;
        init => _id = value;
    }

    /// <summary>When it happened, which may be long before it is sent.</summary>
    public required Instant At
    {
        get => _at;
        init => _at = value;
    }

    /// <summary>The unit's id; optional in a site of one unit.</summary>
    public string? Unit
    {
        get => _unit;
        init => _unit = value;
    }

    /// <summary>Sets the unit late, for a history with no site file, whose one unit is known only once all of it is read.</summary>
    internal void AssignUnit(string unit) => _unit = unit;

    internal UnitEvent WithId(string id)
    {
        var copy = (UnitEvent)MemberwiseClone();
        copy._id = id;
        return copy;
    }

    internal UnitEvent WithUnit(string unit)
    {
        var copy = (UnitEvent)MemberwiseClone();
        copy._unit = unit;
        return copy;
    }

    /// <summary>A copy in which every time is changed.</summary>
    internal virtual UnitEvent WithTimes(Func<Instant, Instant> change)
    {
        var copy = (UnitEvent)MemberwiseClone();
        copy._at = change(At);
        return copy;
    }
}
