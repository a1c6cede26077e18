using Hospital.Policies.Sites;

namespace Hospital.Policies.Rosters;

/// <summary>Gives an area's patients to its nurses, within the ratios and as evenly as largest-first allows.</summary>
internal sealed class Caseloads
{
    // The search is bin packing. A ward's few distinct ratios never come near this.
    private const int MostSteps = 200_000;
    private const int MostPiecesSearched = 1000;

    private readonly (int Patient, long Parts)[] _pieces;
    private readonly int[] _nurseOf;
    private readonly long[] _free;
    private int _steps;

    private Caseloads(NurseNeed need, IReadOnlyList<int> classes, int nurses)
    {
        // A patient who needs two nurses is two whole pieces.
        _pieces =
        [
            .. classes.SelectMany((c, patient) => Enumerable.Range(0, need.WholeNurses(need.Parts[c]))
                    .Select(piece => (Patient: patient, Parts: Math.Min(need.PartsPerNurse, need.Parts[c] - (piece * need.PartsPerNurse)))))
                .OrderByDescending(piece => piece.Parts),
        ];
        _nurseOf = new int[_pieces.Length];
        _free = [.. Enumerable.Repeat(need.PartsPerNurse, nurses)];
    }

    /// <summary>Each nurse's patients, and those whose ratio cannot be met, as indexes into <paramref name="classes"/>.</summary>
    public static (int[][] ByNurse, int[] Uncovered) Share(NurseNeed need, IReadOnlyList<int> classes, int nurses)
    {
        var loads = new Caseloads(need, classes, nurses);
        if (loads._pieces.Length > MostPiecesSearched || loads._pieces.Sum(piece => piece.Parts) > loads._free.Sum() || !loads.Search(0))
            loads.CoverWhatFits();
        return ([.. Enumerable.Range(0, nurses).Select(loads.PatientsOf)], loads.PatientsOf(-1));
    }

    private int[] PatientsOf(int nurse) => [.. _pieces.Where((_, piece) => _nurseOf[piece] == nurse).Select(piece => piece.Patient).Distinct().Order()];

    private bool Search(int piece)
    {
        if (piece == _pieces.Length)
            return true;
        var parts = _pieces[piece].Parts;
        if (++_steps > MostSteps || !CouldHoldRest(piece))
            return false;

        foreach (var nurse in Enumerable.Range(0, _free.Length).Where(n => _free[n] >= parts).DistinctBy(n => _free[n]).OrderByDescending(n => _free[n]))
        {
            _nurseOf[piece] = nurse;
            _free[nurse] -= parts;
            if (Search(piece + 1))
                return true;
            _free[nurse] += parts;
        }

        return false;
    }

    // Room smaller than the smallest piece is lost.
    private bool CouldHoldRest(int piece) => _free.Where(free => free >= _pieces[^1].Parts).Sum() >= _pieces.Skip(piece).Sum(rest => rest.Parts);

    private void CoverWhatFits()
    {
        foreach (var (piece, (_, parts)) in _pieces.Index())
        {
            if ((_nurseOf[piece] = Array.FindIndex(_free, free => free >= parts)) >= 0)
                _free[_nurseOf[piece]] -= parts;
        }
    }
}
