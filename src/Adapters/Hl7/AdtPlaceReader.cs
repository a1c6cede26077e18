using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Statements;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads where a PV1 puts its patient.</summary>
/// <param name="visit">The segment.</param>
/// <param name="setting">Its PV1-2, which names the unit in feeds that send no other place.</param>
/// <param name="message">Around it.</param>
internal sealed class AdtPlaceReader(Hl7Segment visit, string setting, MessageContext message)
{
    private FeedRules Rules => message.Rules;

    /// <summary>Null for a place that changes nothing.</summary>
    public StatedPlace? Read(StatementKind kind)
    {
        var place = message.Place(visit, field: 3, "PV1-3");
        if (place.NamesUnit)
            return Rules.Locate(place, message.Notes);

        var settingIsPlace = Rules.RuleFor(setting, place.Room, place.Bed) is not null || Rules.UnitNamed(setting) is not null;
        if (!settingIsPlace && InEmergencyUnit(place) is { } inEmergencyUnit)
            return inEmergencyUnit with { Detail = PlaceDetail.Guessed };

        // Only a message that admits the patient, or changes their setting, moves them by PV1-2 alone.
        var bySetting = place with { Unit = setting };
        var changesSetting = kind is StatementKind.Admission or StatementKind.SettingChange && setting.Length > 0;
        if (changesSetting && (settingIsPlace || Rules.Map.Places.IsEmpty))
            return Rules.Locate(bySetting, message.Notes);

        var mayStartVisit = kind is StatementKind.Registration or StatementKind.Admission;
        var guess = settingIsPlace || mayStartVisit ? Rules.Locate(bySetting, message.Notes) : null;

        // With no unit to go by, a room or a bed is still one in the unit where the patient is.
        var guessOrRoom = guess?.Unit is null ? Rules.InUnit(unit: null, rule: null, place) : guess;
        return guessOrRoom with { Detail = PlaceDetail.Guessed };
    }

    /// <summary>Where PV1-11 has the patient, if that is another of the site's units than the one assigned to them.</summary>
    /// <remarks>At any other temporary place, such as radiology, they keep their bed.</remarks>
    public StatedPlace? ReadTemporary(StatedPlace? assigned)
    {
        var place = message.Place(visit, field: 11, "PV1-11");
        if (!place.NamesUnit || Rules.Locate(place, message.Notes) is not { Unit: not null } temporary)
            return null;

        // With no site file any name makes a unit, so only the emergency department is known to be one.
        var isUnit = Rules.Site is not null || Rules.IsEmergencyUnit(temporary);
        var isElsewhere = assigned is not { Detail: not PlaceDetail.Guessed } || assigned.Unit != temporary.Unit;
        return isUnit && isElsewhere ? temporary : null;
    }

    /// <summary>The bed that a discharge or a transfer leaves, if the message names it.</summary>
    public StatedPlace? ReadBedLeft(StatementKind kind)
    {
        var place = kind == StatementKind.Departure ? message.Place(visit, field: 3, "PV1-3") : message.Place(visit, field: 6, "PV1-6");
        return place is { NamesUnit: true, NamesRoomOrBed: true } ? Rules.Locate(place, message.Notes) : null;
    }

    private StatedPlace? InEmergencyUnit(FeedPlace place)
    {
        if (!setting.StartsWith('E') || Rules.EmergencyUnit() is not { } unit)
            return null;

        return Rules.InUnit(unit, Rules.RuleFor(unit, place.Room, place.Bed), place);
    }
}
