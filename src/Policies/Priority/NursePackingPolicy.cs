using System.Buffers;
using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>
/// Picks the set of waiting patients that is worth most within an area's spare beds and nursing:
/// integer program (6) of Zychlinski, Chan and Dong, solved exactly by dynamic programming over parts of a nurse.
/// </summary>
/// <remarks>What is left of a best set is the best set for the room that is left, so the guardrails can take it one by one.</remarks>
/// <param name="Worth">By class, the cost of waiting times the discharge rate (cμ).</param>
/// <param name="IdleWeight">The worth of keeping a whole nurse busy (Γ). If infinite, that comes first.</param>
/// <param name="Power">Worth is multiplied by the number present to this power (β).</param>
internal sealed record NursePackingPolicy(ImmutableArray<double> Worth, double IdleWeight, double Power) : IPriorityPolicy
{
    private const int MostCells = 1 << 22;

    public bool Fits(Unit unit) => Worth.Length == unit.Classes.Length;

    public void Score(in PriorityInput census, Span<double> scores)
    {
        var picked = Pick(census);
        for (var c = 0; c < scores.Length; c++)
        {
            // Both groups are ranked by worth for each nurse, which the arctangent keeps below 2.
            scores[c] = (picked.Has(c) ? 2 : 0) + Math.Atan(WorthOf(census, c) / census.Unit.Need.NursesFor(c));
        }
    }

    public string Explain(in PriorityInput census, int patientClass) => Pick(census).Has(patientClass)
        ? $"{census.Name(patientClass)} is in the set that makes the best use of the free nurses."
        : $"{census.Name(patientClass)}: by the waiting saved for each nurse's time.";

    private double WorthOf(in PriorityInput census, int c) => Power == 0 ? Worth[c] : Worth[c] * Math.Pow(census.Present(c), Power);

    private IndexSet Pick(in PriorityInput census)
    {
        Span<IndexSet> byArea = stackalloc IndexSet[census.Unit.Areas.Length];
        for (var c = 0; c < Worth.Length; c++)
        {
            if (census.Waiting[c] > 0 && census.AreaWithRoom(c) is >= 0 and var area)
                byArea[area] = byArea[area].With(c);
        }

        var picked = 0UL;
        for (var area = 0; area < byArea.Length; area++)
            picked |= byArea[area].IsEmpty || byArea[area].IsSingle ? byArea[area].Mask : Pack(census, byArea[area], area).Mask;
        return new IndexSet(picked);
    }

    private IndexSet Pack(in PriorityInput census, IndexSet classes, int area)
    {
        var need = census.Unit.Need;
        var (beds, parts) = census.SpareIn(area);
        var (wanted, patients, allWorth) = (0L, 0L, 0.0);
        foreach (var c in classes)
        {
            var most = Math.Min(Math.Min(census.Waiting[c], beds), parts / need.Parts[c]);
            (wanted, patients, allWorth) = (wanted + (most * need.Parts[c]), patients + most, allWorth + (most * WorthOf(census, c)));
        }

        if (wanted <= parts && patients <= beds)
            return classes;

        // A cell is the best set within so many beds and parts. Beds are counted only where they can run out.
        var bedsCounted = patients > beds ? 1 : 0;
        var (rows, columns) = (1 + (bedsCounted * beds), Math.Min(parts, wanted) + 1);
        if (rows * columns > MostCells)
            throw new InvalidOperationException("The nurse ratios are too fine to pack exactly.");

        var perPart = double.IsFinite(IdleWeight) ? IdleWeight / need.PartsPerNurse : 1 + allWorth;
        var rented = ArrayPool<Cell>.Shared.Rent(rows * (int)columns);
        var cells = rented.AsSpan(0, rows * (int)columns);
        cells.Clear();
        foreach (var c in classes)
            Offer(
                cells, (int)columns, c, census.Waiting[c], bedsCounted, (int)need.Parts[c], WorthOf(census, c) + (perPart * need.Parts[c]));

        var best = cells[^1].Classes;
        ArrayPool<Cell>.Shared.Return(rented);
        return best;
    }

    // From the last cell down, so that each reads only cells that do not hold this class yet.
    private static void Offer(Span<Cell> cells, int columns, int patientClass, int waiting, int beds, int parts, double worth)
    {
        for (var cell = cells.Length - 1; cell > 0; cell--)
        {
            var (row, column) = Math.DivRem(cell, columns);
            for (var taken = 1; taken <= waiting && taken * beds <= row && taken * parts <= column; taken++)
            {
                var rest = cells[cell - (taken * ((beds * columns) + parts))];
                if (rest.Worth + (taken * worth) > cells[cell].Worth)
                    cells[cell] = new Cell(rest.Worth + (taken * worth), rest.Classes.With(patientClass));
            }
        }
    }

    private readonly record struct Cell(double Worth, IndexSet Classes);
}
