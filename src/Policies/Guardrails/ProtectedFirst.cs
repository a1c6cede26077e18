using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Guardrails;

/// <summary>Guardrail: protected classes go first, in listed order.</summary>
internal readonly struct ProtectedFirst(Unit unit)
{
    public IndexSet Classes { get; } = IndexSet.Where(unit.Classes, patientClass => patientClass.Protected);

    /// <returns>Null if none of the candidates is protected.</returns>
    public int? Pick(IndexSet candidates)
    {
        var protectedCandidates = candidates & Classes;
        return protectedCandidates.IsEmpty ? null : protectedCandidates.First;
    }
}
