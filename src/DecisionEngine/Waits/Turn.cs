using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;

namespace Hospital.DecisionEngine.Waits;

/// <summary>A patient in line, and what the advice in force says of them.</summary>
/// <param name="Patient">Who waits.</param>
/// <param name="Advice">Null for one whom the decision does not list.</param>
/// <param name="Area">Where they are advised in, if they are.</param>
internal sealed record Turn(Patient Patient, QueuedPatient? Advice, int Area)
{
    public bool IsAdvisedIn => Area != Policies.Sites.Area.None;

    public bool IsOverdue => Advice?.Reason.Code == QueueReasons.OverdueCode;

    /// <summary>A room may be kept for either, since the reason of one whom no bed suits does not say whether they are overdue.</summary>
    public bool IsOverdueOrUnsuited => IsOverdue || Advice?.Reason.Code == QueueReasons.NoSuitableBedCode;

    /// <summary>Those whom the decision lists, in its order; and then the rest, by class and arrival.</summary>
    public static List<Turn> InOrder(UnitState state, PatientPriority? advice)
    {
        var inLine = Enumerable.Range(0, state.Unit.Classes.Length).SelectMany(state.LineOf).ToList();
        var unlisted = inLine.ToDictionary(patient => patient.Stay.Visit);
        var turns = new List<Turn>(inLine.Count);
        foreach (var listed in advice?.Queue ?? [])
        {
            if (unlisted.Remove(listed.Visit, out var patient))
                turns.Add(new Turn(patient, listed, listed.Admit ? state.Unit.FindArea(listed.Area) : Policies.Sites.Area.None));
        }

        var rest = inLine.Where(patient => unlisted.ContainsKey(patient.Stay.Visit));
        turns.AddRange(rest.Select(patient => new Turn(patient, Advice: null, Policies.Sites.Area.None)));
        return turns;
    }
}
