using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Waits;

/// <summary>Says why a less urgent patient is advised in while this one is not.</summary>
/// <param name="unit">The site file's.</param>
/// <param name="admissions">Those who are advised in, in the queue's order.</param>
internal sealed class PassingWords(Unit unit, IReadOnlyList<Turn> admissions)
{
    /// <summary>A decision advises no more in, whatever room is left.</summary>
    public bool AdviceIsFull => admissions.Count >= PriorityDecider.LongestQueue;

    /// <param name="patient">Who waits.</param>
    /// <param name="remaining">As of their turn.</param>
    /// <returns>Null if nobody less urgent is advised in.</returns>
    public string? Why(Patient patient, RemainingCapacity remaining)
    {
        // One who goes where this patient could have gone is the harder to understand.
        var lessUrgent = admissions.Where(turn => turn.Patient.Class > patient.Class);
        var passing = lessUrgent.OrderByDescending(turn => unit.Areas[turn.Area].MayTake(patient.Class)).FirstOrDefault();
        if (passing is null)
            return null;

        var area = unit.Areas[passing.Area];
        var where = unit.Areas.Length == 1 ? "goes first" : $"goes to {area.Name}";
        var passes = $"A less urgent patient {where}";
        var name = unit.Classes[patient.Class].Name;
        if (!area.MayTake(patient.Class))
            return $"{passes}, which does not take {name} patients.";

        var isAhead = remaining.HasPlaced(passing.Patient);
        if (isAhead && passing.IsOverdue)
            return $"{passes}: they are past their longest allowed wait.";
        if (isAhead && area.TakesAsOverflow(patient.Class) && area.Takes(passing.Patient.Class))
            return $"{passes}, which takes its own patients before overflow.";
        if (isAhead)
            return $"{passes}: the unit's rules rank them higher just now.";

        return remaining.LackIn(passing.Area, patient) switch
        {
            Lack.Nothing when area.TakesAsOverflow(patient.Class) => $"{passes}, where this one would be overflow.",
            Lack.Nothing => $"{passes}: the unit's rules rank them higher just now.",
            Lack.Nurse or Lack.UnitNurses => $"{passes}: the nurses have time for them, but {name} patients need more.",
            _ => $"{passes}: their bed does not suit this patient.",
        };
    }
}
