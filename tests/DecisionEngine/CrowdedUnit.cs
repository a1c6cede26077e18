using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

/// <summary>What one area is given. Nurses come in plenty, and a bed suits anybody.</summary>
internal sealed record Supply(bool Beds = false, bool Nurses = false, bool UnitBeds = false, string? CleanedBed = null);

/// <summary>A small random unit with more patients than it can take, which can be played again with more of something.</summary>
internal sealed class CrowdedUnit
{
    private const int Plenty = 9;
    private const int BedsInArea = 3;

    private static readonly string[] Areas = ["north", "south"];
    private static readonly string[] Classes = ["1", "2", "3"];

    private readonly bool _hasRooms;
    private readonly int? _unitBeds;
    private readonly Dictionary<string, int> _nurses;
    private readonly Dictionary<string, int> _ratios;
    private readonly Dictionary<string, string[]> _ownAreas;
    private readonly List<UnitEvent> _beds = [];
    private readonly Dictionary<string, (string Class, string Needs)> _waiting = [];

    public CrowdedUnit(Random random)
    {
        _hasRooms = random.Chance(0.5);
        _unitBeds = random.Chance(0.3) ? random.Next(3, 6) : null;
        _nurses = Areas.ToDictionary(area => area, _ => random.Next(1, 3));
        _ratios = Classes.ToDictionary(id => id, _ => random.Next(1, 5));
        _ownAreas = Classes.ToDictionary(id => id, id => id == "2" ? Areas : [random.Pick(Areas)]);
        foreach (var bed in Areas.SelectMany(area => Enumerable.Range(0, BedsInArea).Select(number => $"{area}{number}")))
        {
            if (random.Chance(0.55))
                _beds.Add(Event("admission", "07:00", $"'visit': '{bed}', 'class': '{random.Pick(Classes)}', 'bed': '{bed}' {Needs()}"));
            else if (random.Chance(0.3))
                _beds.Add(Event("capacity", "07:00", $"'bed': '{bed}', 'status': '{random.Pick("cleaning", "cleaning", "closed")}'"));
        }

        for (var patient = 0; patient < 3; patient++)
            _waiting[$"v{patient}"] = (random.Pick(Classes), Needs());

        string Needs() => _hasRooms ? $", 'cohort': '{random.Pick("F", "M")}', 'needs': [{random.Pick("", "", "'alone'", "'hoist'")}]" : "";
    }

    public string[] OwnAreasOf(string visit) => _ownAreas[_waiting[visit].Class];

    public Scenario Play()
    {
        var arrivals = _waiting.Select(
            each => Event("arrival", "08:00", $"'visit': '{each.Key}', 'class': '{each.Value.Class}' {each.Value.Needs}"));
        return Given(probeArea: Areas[0], probeRatio: 1, new Supply()).Deliver([.. _beds, .. arrivals]);
    }

    /// <summary>Those ahead take their advised beds or leave, and the patient comes in a class that only one area takes.</summary>
    public bool WouldAdmit(string visit, string area, PatientPriority advice, Supply supply)
    {
        List<UnitEvent> events = [.. _beds];
        foreach (var ahead in advice.Queue.TakeWhile(each => each.Visit != visit).Where(each => each.Admit))
        {
            var fields = $"'visit': '{ahead.Visit}', 'class': '{ahead.Class}', 'bed': '{ahead.Bed}' {_waiting[ahead.Visit].Needs}";
            events.Add(Event("admission", "07:30", fields));
        }

        if (supply.CleanedBed is { } bed)
            events.Add(Event("capacity", "07:40", $"'bed': '{bed}', 'status': 'open'"));

        events.Add(Event("arrival", "08:00", $"'visit': '{visit}', 'class': 'probe' {_waiting[visit].Needs}"));
        return Given(area, _ratios[_waiting[visit].Class], supply).Deliver(events).Queue.Single().Admit;
    }

    private Scenario Given(string probeArea, int probeRatio, Supply supply)
    {
        var areas = Areas.Select(area => area == probeArea ? AreaText(area, supply, ["probe"]) : AreaText(area, new Supply(), []));
        var classes = _ratios.Append(new("probe", probeRatio))
            .Select(each => $"{{'id': '{each.Key}', 'patientsPerNurse': {each.Value} {(each.Key == "1" ? ", 'protected': true" : "")}}}");
        var unitBeds = _unitBeds is null || supply.Beds || supply.UnitBeds ? "" : $"'beds': {_unitBeds},";
        var cohorts = _hasRooms ? "'cohorts': ['F', 'M']," : "";
        var unit = $"{unitBeds} {cohorts} 'areas': [{string.Join(',', areas)}], 'classes': [{string.Join(',', classes)}]";
        return Scenario.Given(unit, now: "09:00");
    }

    /// <summary>Where there are rooms, the first two beds share one, and the first has a hoist.</summary>
    private string AreaText(string area, Supply supply, string[] moreClasses)
    {
        string[] described = [$"{{'id': '{area}0', 'room': '{area}', 'has': ['hoist']}}", $"{{'id': '{area}1', 'room': '{area}'}}"];
        List<string> beds = _hasRooms ? [.. described, $"'{area}2'"] : [$"'{area}0'", $"'{area}1'", $"'{area}2'"];
        if (supply.Beds)
            beds.Add(_hasRooms ? "{'id': 'new', 'has': ['hoist']}" : "'new'");

        var classes = Classes.Where(id => _ownAreas[id].Contains(area)).Concat(moreClasses).Select(id => $"'{id}'");
        var nurses = _nurses[area] + (supply.Nurses ? Plenty : 0);
        return $"{{'id': '{area}', 'beds': [{string.Join(',', beds)}], 'nurses': {nurses}, 'classes': [{string.Join(',', classes)}]}}";
    }
}
