using System.Collections;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Some of the visit ids that have been numbered so far, in a bit each.</summary>
internal sealed class VisitSet(VisitIds ids)
{
    private readonly BitArray _members = new(ids.Count);

    public bool Contains(int visit) => visit != VisitIds.None && _members[visit];

    /// <returns>False if it was there already.</returns>
    public bool Add(int visit)
    {
        var isNew = !_members[visit];
        _members[visit] = true;
        return isNew;
    }
}
