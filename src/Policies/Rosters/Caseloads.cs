using Hospital.Policies.Sites;

namespace Hospital.Policies.Rosters;

/// <summary>A patient in a bed, and the nurses of the area, by index, who had them before.</summary>
internal readonly record struct CaseloadPatient(int Class, int[] Nurses);

/// <summary>Gives an area's patients to its nurses by three aims in order: the ratios, the same nurse as before, and even loads.</summary>
/// <remarks>
/// This is bin packing, so it is branch and bound with a limit on steps. A ward's few distinct ratios end well within it.
/// The first search looks for the ratios alone, so that the lesser aims can never use up the steps that they need.
/// </remarks>
internal sealed class Caseloads
{
    private const int MostSteps = 20_000;
    private const int MostPiecesSearched = 500;
    private const int Nobody = -1;

    private readonly long _full;
    private readonly long[] _loads;
    private readonly Piece[] _pieces;
    private readonly int[] _nurseOf;
    private (Score Score, int[] NurseOf) _best;
    private int _steps;

    private Caseloads(Unit unit, IReadOnlyList<CaseloadPatient> patients, int nurses)
    {
        // A patient who needs two nurses is two whole pieces. If some must go without, the protected are the last to.
        (_full, _loads) = (unit.Need.PartsPerNurse, new long[nurses]);
        _pieces =
        [
            .. patients.SelectMany((charge, patient) => Enumerable.Range(0, unit.Need.WholeNurses(unit.Need.Parts[charge.Class]))
                .Select(piece => Math.Min(_full, unit.Need.Parts[charge.Class] - (piece * _full)))
                .Select(parts => new Piece(patient, parts, parts * (unit.Classes[charge.Class].Protected ? 10_000 : 1), charge.Nurses))),
        ];
        _nurseOf = new int[_pieces.Length];
    }

    /// <summary>Each nurse's patients, and those whose ratio cannot be met, as indexes into <paramref name="patients"/>.</summary>
    public static (int[][] ByNurse, int[] Uncovered) Share(Unit unit, IReadOnlyList<CaseloadPatient> patients, int nurses)
    {
        var loads = new Caseloads(unit, patients, nurses);
        loads.FirstFit();
        if (loads._pieces.Length <= MostPiecesSearched)
        {
            if (loads._best.Score.Uncovered > 0)
                loads.Search([.. loads.Largest()], ratiosOnly: true);
            loads.Search([.. loads.Largest().OrderBy(piece => loads._pieces[piece].Nurses.Length == 0)], ratiosOnly: false);
        }

        return ([.. Enumerable.Range(0, nurses).Select(loads.PatientsOf)], loads.PatientsOf(Nobody));
    }

    private IEnumerable<int> Largest() => Enumerable.Range(0, _pieces.Length).OrderByDescending(piece => _pieces[piece].Weight);

    private int[] PatientsOf(int nurse) =>
        [.. _pieces.Where((_, piece) => _best.NurseOf[piece] == nurse).Select(piece => piece.Patient).Distinct().Order()];

    private void FirstFit()
    {
        var score = default(Score);
        foreach (var piece in Largest())
            score = Give(piece, Array.FindIndex(_loads, load => load + _pieces[piece].Parts <= _full), score);
        _best = (score, [.. _nurseOf]);
    }

    private void Search(int[] order, bool ratiosOnly)
    {
        Array.Clear(_loads);
        _steps = 0;
        var claimsFrom = order.Select((_, from) => order[from..].SelectMany(piece => _pieces[piece].Nurses).ToHashSet()).ToArray();
        Branch(0, default, _pieces.Sum(piece => piece.Parts));

        void Branch(int depth, Score score, long partsLeft)
        {
            var bound = Bound(score, partsLeft);
            if ((ratiosOnly ? bound.Uncovered >= _best.Score.Uncovered : bound.CompareTo(_best.Score) >= 0) || ++_steps > MostSteps)
                return;
            if (depth == order.Length)
            {
                _best = (score, [.. _nurseOf]);
                return;
            }

            // Nurses with the same load, whom no patient to come knows, are interchangeable.
            var piece = _pieces[order[depth]];
            var tried = Enumerable.Range(0, _loads.Length).Where(nurse => _loads[nurse] + piece.Parts <= _full)
                .DistinctBy(nurse => !ratiosOnly && claimsFrom[depth].Contains(nurse) ? ~nurse : _loads[nurse])
                .OrderBy(nurse => (!piece.Nurses.Contains(nurse), _loads[nurse])).Append(Nobody).ToArray();
            foreach (var nurse in tried)
            {
                Branch(depth + 1, Give(order[depth], nurse, score), partsLeft - piece.Parts);
                if (nurse != Nobody)
                    _loads[nurse] -= piece.Parts;
            }
        }
    }

    /// <summary>No completion can beat one that pours what is left evenly, part by part.</summary>
    private Score Bound(Score score, long partsLeft)
    {
        var all = _loads.Sum() + partsLeft;
        var over = Math.Max(0, all - (_full * _loads.Length));
        var (level, rest) = Math.DivRem(all - over, Math.Max(1, _loads.Length));
        var even = ((double)rest * (level + 1) * (level + 1)) + ((double)(_loads.Length - rest) * level * level);
        return new Score(score.Uncovered + over, score.Changed, Math.Max(score.Spread, even));
    }

    private Score Give(int piece, int nurse, Score score)
    {
        var (_, parts, weight, nurses) = _pieces[piece];
        var changed = score.Changed + (nurses.Length > 0 && !nurses.Contains(nurse) ? 1 : 0);
        if ((_nurseOf[piece] = nurse) == Nobody)
            return new Score(score.Uncovered + weight, changed, score.Spread);
        _loads[nurse] += parts;
        return new Score(score.Uncovered, changed, score.Spread + ((double)parts * ((2 * _loads[nurse]) - parts)));
    }

    private readonly record struct Piece(int Patient, long Parts, long Weight, int[] Nurses);

    /// <param name="Uncovered">The weight of the pieces with no nurse.</param>
    /// <param name="Changed">The pieces that lose a nurse who stays on.</param>
    /// <param name="Spread">The sum of the squared loads.</param>
    private readonly record struct Score(long Uncovered, int Changed, double Spread)
    {
        public int CompareTo(Score other) => (Uncovered, Changed, Spread).CompareTo((other.Uncovered, other.Changed, other.Spread));
    }
}
