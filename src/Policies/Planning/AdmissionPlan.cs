using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;

namespace Hospital.Policies.Planning;

/// <summary>Whom to place where, what is held, and when to look again.</summary>
/// <remarks>A planner fills the same plan each time, so that the simulator allocates nothing. It holds until the next call.</remarks>
internal sealed class AdmissionPlan
{
    // Not a list, which would wipe its entries each time that it is cleared.
    private QueueEntry[] _entries = new QueueEntry[8];

    public int Count { get; private set; }

    /// <summary>From the first in the queue to the last.</summary>
    public ReadOnlySpan<QueueEntry> Entries => new(_entries, 0, Count);

    /// <summary>The areas in which the policy keeps room from a patient who waits.</summary>
    public IndexSet HeldAreas { get; set; }

    /// <summary>When time alone could next change the plan, on the scale of the time given; infinite for never.</summary>
    public double LookAgainHours { get; set; }

    /// <summary>Why the policy gave way to acuity, if it did.</summary>
    public string? Fault { get; set; }

    /// <summary>The search for beds met its bound, so an arrangement that places more patients may have been missed.</summary>
    public bool SearchWasCutShort { get; set; }

    /// <summary>For the first patient whom no bed suits and one move would help. The entries do not count on it.</summary>
    public SuggestedMove? Move { get; set; }

    public void Clear()
    {
        Count = 0;
        HeldAreas = IndexSet.Empty;
        LookAgainHours = double.PositiveInfinity;
        Fault = null;
        SearchWasCutShort = false;
        Move = null;
    }

    public void Add(QueueEntry entry)
    {
        if (Count == _entries.Length)
            Array.Resize(ref _entries, 2 * Count);

        _entries[Count++] = entry;
    }

    public void SetPlacement(int entry, Placement placement) => _entries[entry] = _entries[entry] with { Placement = placement };

    /// <summary>Shortens the plan by the last patients who must wait, so that a patient to admit is never cut off.</summary>
    public void CutTo(int length)
    {
        for (var last = Count - 1; last >= 0 && Count > length; last--)
        {
            if (!_entries[last].Placement.Admits)
                RemoveAt(last);
        }
    }

    private void RemoveAt(int index)
    {
        Count--;
        Array.Copy(_entries, index + 1, _entries, index, Count - index);
    }
}
