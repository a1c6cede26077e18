using System.Runtime.InteropServices;
using Hospital.Policies.Capacity;

namespace Hospital.Policies.Planning;

/// <summary>Whom to place where, what is held, and when to look again.</summary>
/// <remarks>A planner fills the same plan each time, so that the simulator allocates nothing. It holds until the planner's next call.</remarks>
internal sealed class AdmissionPlan
{
    private readonly List<QueueEntry> _entries = [];

    /// <summary>From the first in the queue to the last.</summary>
    public ReadOnlySpan<QueueEntry> Entries => CollectionsMarshal.AsSpan(_entries);

    /// <summary>The areas in which the policy keeps room from a patient who waits.</summary>
    public IndexSet HeldAreas { get; set; }

    /// <summary>When time alone could next change the plan, on the scale of <see cref="PlanningTime.NowHours"/>; infinite for never.</summary>
    public double LookAgainHours { get; set; }

    /// <summary>Why the policy gave way to acuity, if it did.</summary>
    public string? Fault { get; set; }

    public void Clear()
    {
        _entries.Clear();
        HeldAreas = IndexSet.Empty;
        LookAgainHours = double.PositiveInfinity;
        Fault = null;
    }

    public void Add(in QueueEntry entry) => _entries.Add(entry);

    /// <summary>Shortens the plan by the last patients who must wait, so that a patient to admit is never cut off.</summary>
    public void CutTo(int length)
    {
        for (var last = _entries.Count - 1; last >= 0 && _entries.Count > length; last--)
        {
            if (!_entries[last].Placement.Admits)
                _entries.RemoveAt(last);
        }
    }
}
