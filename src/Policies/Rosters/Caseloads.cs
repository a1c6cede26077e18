using Hospital.Policies.Sites;

namespace Hospital.Policies.Rosters;

/// <summary>Gives an area's patients to its nurses by three aims in order: the ratios, the same nurse as before, and even loads.</summary>
internal static class Caseloads
{
    // If some patients must go without a nurse, the protected are the last to.
    private const long ProtectedWeight = 10_000;

    /// <summary>Each nurse's patients, and those whose ratio cannot be met, as indexes into <paramref name="patients"/>.</summary>
    public static (int[][] ByNurse, int[] Uncovered) Assign(Unit unit, IReadOnlyList<CaseloadPatient> patients, int nurses)
    {
        var pieces = PiecesOf(unit, patients);
        var nurseOfPiece = CaseloadSearch.Solve(pieces, nurses, unit.Need.PartsPerNurse);

        var byNurse = new int[nurses][];
        for (var nurse = 0; nurse < nurses; nurse++)
            byNurse[nurse] = PatientsOf(nurse, pieces, nurseOfPiece);

        return (byNurse, PatientsOf(CaseloadSearch.NoNurse, pieces, nurseOfPiece));
    }

    private static CaseloadPiece[] PiecesOf(Unit unit, IReadOnlyList<CaseloadPatient> patients)
    {
        var partsPerNurse = unit.Need.PartsPerNurse;
        var pieces = new List<CaseloadPiece>();
        foreach (var (index, patient) in patients.Index())
        {
            var weightPerPart = unit.Classes[patient.Class].Protected ? ProtectedWeight : 1;
            for (var partsLeft = unit.Need.Parts[patient.Class]; partsLeft > 0; partsLeft -= partsPerNurse)
            {
                var parts = Math.Min(partsPerNurse, partsLeft);
                pieces.Add(new CaseloadPiece(index, parts, Weight: parts * weightPerPart, patient.PreviousNurses));
            }
        }

        return [.. pieces];
    }

    private static int[] PatientsOf(int nurse, CaseloadPiece[] pieces, int[] nurseOfPiece)
    {
        var ownPieces = pieces.Where((_, index) => nurseOfPiece[index] == nurse);
        return [.. ownPieces.Select(piece => piece.Patient).Distinct().Order()];
    }
}
