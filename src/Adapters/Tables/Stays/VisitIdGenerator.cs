using Hospital.Adapters.Tables.Rows;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Gives every stay of every table a visit id of its own, since the id in a table may be missing or the patient's.</summary>
internal sealed class VisitIdGenerator(VisitIds writtenIds)
{
    private readonly VisitSet _used = new(writtenIds);

    /// <param name="visit">The number of the id to keep, if any.</param>
    /// <param name="table">Counted from 0.</param>
    /// <param name="line">No two stays of a table start on the same one.</param>
    public string For(int visit, int table, int line)
    {
        if (visit != VisitIds.None && _used.Add(visit))
            return writtenIds[visit];

        var place = table == 0 ? $"{line}" : $"{line}-{table + 1}";
        var id = visit == VisitIds.None ? $"line-{place}" : $"{writtenIds[visit]}#{place}";
        while (writtenIds.Contains(id))
            id += "+";

        return id;
    }
}
