namespace Hospital.Policies.Rosters;

/// <summary>Finds a nurse for each piece of care, with the best <see cref="CaseloadScore"/> that a limited search can reach.</summary>
/// <remarks>
/// This is bin packing, so it is branch and bound with a limit on steps. An area's few distinct ratios end well within it.
/// The first search looks for the ratios alone, so that the lesser aims can never use up the steps that they need.
/// </remarks>
internal sealed class CaseloadSearch
{
    public const int NoNurse = -1;

    private const int MaxSteps = 20_000;
    private const int MaxPiecesSearched = 500;

    private readonly CaseloadPiece[] _pieces;
    private readonly long _partsPerNurse;

    // The assignment that is being built: each nurse's load in parts, and each piece's nurse.
    private readonly long[] _loads;
    private readonly int[] _nurseOf;

    private CaseloadScore _bestScore;
    private int[] _bestNurseOf = [];
    private int _steps;

    private CaseloadSearch(CaseloadPiece[] pieces, int nurses, long partsPerNurse)
    {
        _pieces = pieces;
        _partsPerNurse = partsPerNurse;
        _loads = new long[nurses];
        _nurseOf = new int[pieces.Length];
    }

    private enum Goal
    {
        RatiosOnly,
        EveryAim,
    }

    /// <summary>For each piece, its nurse or <see cref="NoNurse"/>.</summary>
    public static int[] Solve(CaseloadPiece[] pieces, int nurses, long partsPerNurse)
    {
        var search = new CaseloadSearch(pieces, nurses, partsPerNurse);
        int[] heaviestFirst = [.. Enumerable.Range(0, pieces.Length).OrderByDescending(piece => pieces[piece].Weight)];
        search.StartWithFirstFit(heaviestFirst);
        if (pieces.Length > MaxPiecesSearched)
            return search._bestNurseOf;

        if (search._bestScore.Uncovered > 0)
            search.Improve(Goal.RatiosOnly, heaviestFirst);

        int[] newPatientsLast = [.. heaviestFirst.OrderBy(piece => pieces[piece].PreviousNurses.Length == 0)];
        search.Improve(Goal.EveryAim, newPatientsLast);
        return search._bestNurseOf;
    }

    private void StartWithFirstFit(int[] order)
    {
        var score = default(CaseloadScore);
        foreach (var piece in order)
        {
            var nurse = Enumerable.Range(0, _loads.Length).FirstOrDefault(nurse => HasRoom(nurse, _pieces[piece]), NoNurse);
            score = Give(piece, nurse, score);
        }

        KeepAsBest(score);
    }

    private void Improve(Goal goal, int[] order)
    {
        Array.Clear(_loads);
        _steps = 0;

        var pass = new Pass(goal, order, PreviousNursesFromEachDepth(order));
        Branch(pass, depth: 0, score: default, partsLeft: _pieces.Sum(piece => piece.Parts));
    }

    private HashSet<int>[] PreviousNursesFromEachDepth(int[] order)
    {
        var nurses = new HashSet<int>[order.Length];
        for (var depth = 0; depth < order.Length; depth++)
            nurses[depth] = [.. order[depth..].SelectMany(piece => _pieces[piece].PreviousNurses)];

        return nurses;
    }

    /// <summary>Tries each nurse for the piece at this depth, given the choices for those before it.</summary>
    private void Branch(Pass pass, int depth, CaseloadScore score, long partsLeft)
    {
        if (!CanBeatBest(pass.Goal, LowerBound(score, partsLeft)))
            return;

        _steps++;
        if (_steps > MaxSteps)
            return;

        if (depth == pass.Order.Length)
        {
            KeepAsBest(score);
            return;
        }

        var piece = pass.Order[depth];
        foreach (var nurse in NursesToTry(pass, depth))
        {
            var scoreWithPiece = Give(piece, nurse, score);
            Branch(pass, depth + 1, scoreWithPiece, partsLeft - _pieces[piece].Parts);
            TakeBack(piece, nurse);
        }
    }

    private bool CanBeatBest(Goal goal, CaseloadScore bound) =>
        goal == Goal.RatiosOnly ? bound.Uncovered < _bestScore.Uncovered : bound.IsBetterThan(_bestScore);

    /// <summary>No completion can beat one that spreads what is left evenly, part by part.</summary>
    private CaseloadScore LowerBound(CaseloadScore score, long partsLeft)
    {
        var nurses = _loads.Length;
        var allParts = _loads.Sum() + partsLeft;
        var excessParts = Math.Max(0, allParts - (_partsPerNurse * nurses));

        var (evenLoad, nursesWithOneMore) = Math.DivRem(allParts - excessParts, Math.Max(1, nurses));
        var spreadOfFuller = (double)nursesWithOneMore * (evenLoad + 1) * (evenLoad + 1);
        var spreadOfRest = (double)(nurses - nursesWithOneMore) * evenLoad * evenLoad;
        return score with
        {
            Uncovered = score.Uncovered + excessParts,
            Spread = Math.Max(score.Spread, spreadOfFuller + spreadOfRest),
        };
    }

    /// <summary>The nurses with room: the patient's own first, then the least loaded. Last comes leaving the piece uncovered.</summary>
    private int[] NursesToTry(Pass pass, int depth)
    {
        var piece = _pieces[pass.Order[depth]];
        var withRoom = Enumerable.Range(0, _loads.Length).Where(nurse => HasRoom(nurse, piece));
        var candidates = withRoom.DistinctBy(nurse => LikenessOf(nurse, pass, depth));
        var bestFirst = candidates.OrderByDescending(nurse => piece.PreviousNurses.Contains(nurse)).ThenBy(nurse => _loads[nurse]);
        return [.. bestFirst, NoNurse];
    }

    /// <summary>Equal for nurses who are interchangeable: they have the same load, and no patient to come knows them.</summary>
    private long LikenessOf(int nurse, Pass pass, int depth)
    {
        var isKnown = pass.Goal == Goal.EveryAim && pass.PreviousNursesFrom[depth].Contains(nurse);

        // A negative number is no load, so it sets this nurse apart.
        return isKnown ? -1 - nurse : _loads[nurse];
    }

    private bool HasRoom(int nurse, CaseloadPiece piece) => _loads[nurse] + piece.Parts <= _partsPerNurse;

    /// <returns>The score with this choice added.</returns>
    private CaseloadScore Give(int pieceIndex, int nurse, CaseloadScore score)
    {
        var piece = _pieces[pieceIndex];
        _nurseOf[pieceIndex] = nurse;

        var losesNurse = piece.PreviousNurses.Length > 0 && !piece.PreviousNurses.Contains(nurse);
        if (losesNurse)
            score = score with { Changed = score.Changed + 1 };

        if (nurse == NoNurse)
            return score with { Uncovered = score.Uncovered + piece.Weight };

        _loads[nurse] += piece.Parts;
        var growthOfSquare = (double)piece.Parts * ((2 * _loads[nurse]) - piece.Parts);
        return score with { Spread = score.Spread + growthOfSquare };
    }

    private void TakeBack(int pieceIndex, int nurse)
    {
        if (nurse != NoNurse)
            _loads[nurse] -= _pieces[pieceIndex].Parts;
    }

    private void KeepAsBest(CaseloadScore score)
    {
        _bestScore = score;
        _bestNurseOf = [.. _nurseOf];
    }

    /// <summary>One search of the tree.</summary>
    /// <param name="Goal">What counts as better.</param>
    /// <param name="Order">By depth, the piece that is given there.</param>
    /// <param name="PreviousNursesFrom">By depth, the nurses whom that piece's patient or a later one had before.</param>
    private sealed record Pass(Goal Goal, int[] Order, HashSet<int>[] PreviousNursesFrom);
}
