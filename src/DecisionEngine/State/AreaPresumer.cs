using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Gives each patient who was admitted with no area the first area that had room for them at that time.</summary>
/// <remarks>
/// Nothing that happens later moves them. An event that is delivered late does change what was so at the time, so the unit's
/// recent past is played again from that event on; the answer therefore does not depend on the order of delivery.
/// </remarks>
internal sealed class AreaPresumer(Unit unit, BedSpellLog spells)
{
    private readonly Occupancy _occupancy = new(unit);
    private readonly PriorityQueue<PlacedSpell, Instant> _inBed = new();
    private BedOccupants _occupants = new();

    /// <summary>Presumes afresh for the spells that began at a moment or later, and for any that has no area yet.</summary>
    /// <returns>The visits in a bed whose area it changed.</returns>
    public List<string> Revise(Instant changedFrom, CapacityLog capacity, NurseLog nurses)
    {
        // What came before the logs' horizon cannot be played again, so presumptions from then stand.
        var horizon = Instant.Max(spells.Horizon, Instant.Max(capacity.Horizon, nurses.Horizon));
        var start = Instant.Max(changedFrom, horizon);
        var moved = new List<string>();
        Clear();
        foreach (var step in StepsFrom(start, horizon))
        {
            DischargeUntil(step.At);
            var placed = step.Placed;
            var areaBefore = placed.Area;
            if (step.Kind == StepKind.KeepsPresumedArea)
                placed.PresumedArea = PreviousSpellOf(placed)!.PresumedArea;
            else if (step.Kind == StepKind.NeedsAnArea)
                placed.PresumedArea = Presume(placed, step.At, capacity, nurses);

            if (placed.Area != areaBefore && placed.Spell.Until is null)
                moved.Add(placed.Spell.Visit);

            Admit(placed);
        }

        return moved;
    }

    /// <summary>At one instant, those whose place is known come before those who need one; and of those, the most urgent first.</summary>
    private static int CompareSteps(Step left, Step right)
    {
        var leftKey = (left.At, left.Kind, left.Placed.Spell.AdmittedAt, left.Placed.Class);
        var rightKey = (right.At, right.Kind, right.Placed.Spell.AdmittedAt, right.Placed.Class);
        var order = leftKey.CompareTo(rightKey);
        return order != 0 ? order : string.CompareOrdinal(left.Placed.Spell.Visit, right.Placed.Spell.Visit);
    }

    private List<Step> StepsFrom(Instant start, Instant horizon)
    {
        var steps = new List<Step>();
        foreach (var placed in spells.NotEndedBy(start))
        {
            var from = placed.Spell.From;
            var isRevised = placed.Area == Area.None || (placed.IsUnlocated && from >= start && from > horizon);
            steps.Add(new Step(Instant.Max(from, start), isRevised ? KindOfRevision(placed, start) : StepKind.HasItsArea, placed));
        }

        steps.Sort(CompareSteps);
        return steps;
    }

    /// <summary>A triage, or a change of bed that names no area, leaves a patient where they were presumed to be.</summary>
    private StepKind KindOfRevision(PlacedSpell placed, Instant start)
    {
        if (PreviousSpellOf(placed) is not { IsUnlocated: true } previous)
            return StepKind.NeedsAnArea;

        var previousWillHaveAnArea = previous.Area != Area.None || previous.Spell.Until > start;
        return previousWillHaveAnArea ? StepKind.KeepsPresumedArea : StepKind.NeedsAnArea;
    }

    /// <summary>The spell of the same stay that ended as this one began.</summary>
    private PlacedSpell? PreviousSpellOf(PlacedSpell placed) => spells.SpellsOf(placed.Spell.Visit)
        .FirstOrDefault(other => other.Spell.Until == placed.Spell.From && other.Spell.AdmittedAt == placed.Spell.AdmittedAt);

    private int Presume(PlacedSpell placed, Instant at, CapacityLog capacity, NurseLog nurses)
    {
        // The patient's own bed is theirs even if it is marked as closed.
        _occupants.Add(placed.Spell.Bed, +1);
        new BedAvailability(unit, capacity.InForceAt(at), _occupants, spells, at).WriteTo(_occupancy);
        _occupants.Add(placed.Spell.Bed, -1);

        _occupancy.SetNurses(nurses.SharesAt(at));
        return PresumedArea.For(placed.Class, _occupancy);
    }

    private void Clear()
    {
        _occupancy.Vacate();
        _inBed.Clear();
        _occupants = new BedOccupants();
    }

    private void Admit(PlacedSpell placed)
    {
        _occupancy.Add(placed.Class, placed.Area, +1);
        _occupants.Add(placed.Spell.Bed, +1);
        if (placed.Spell.Until is { } until)
            _inBed.Enqueue(placed, until);
    }

    private void DischargeUntil(Instant moment)
    {
        while (_inBed.TryPeek(out var placed, out var until) && until <= moment)
        {
            _inBed.Dequeue();
            _occupancy.Add(placed.Class, placed.Area, -1);
            _occupants.Add(placed.Spell.Bed, -1);
        }
    }

    private enum StepKind
    {
        HasItsArea,
        KeepsPresumedArea,
        NeedsAnArea,
    }

    private readonly record struct Step(Instant At, StepKind Kind, PlacedSpell Placed);
}
