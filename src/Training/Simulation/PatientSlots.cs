using System.Runtime.CompilerServices;

namespace Hospital.Training.Simulation;

/// <summary>Everybody who is present, in one array whose slots are used again, so that a patient allocates nothing.</summary>
internal sealed class PatientSlots
{
    /// <summary>A queue that grows without bound ends the run here, and not when memory does.</summary>
    public const int MaxPatients = 1 << 19;

    private SimulatedPatient[] _slots = new SimulatedPatient[16];
    private int _slotsEverUsed;

    // Free slots are chained through their Later field.
    private int _firstFree = ClassQueue.Nobody;

    public bool IsFull => _firstFree == ClassQueue.Nobody && _slotsEverUsed == MaxPatients;

    /// <summary>The one that will be taken next.</summary>
    public int NextFreeSlot => _firstFree == ClassQueue.Nobody ? _slotsEverUsed : _firstFree;

    public ref SimulatedPatient this[int slot] => ref _slots[slot];

    /// <summary>Puts a slot at the back of a queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void JoinAtBack(ClassQueue queue, int slot) => Link(queue, slot, earlier: queue.Last, later: ClassQueue.Nobody);

    /// <summary>Puts a slot ahead of those who wait and came later, as they may have if their triage was quicker.</summary>
    public void JoinByArrival(ClassQueue queue, int slot)
    {
        var earlier = queue.Last;
        var later = ClassQueue.Nobody;
        while (earlier != ClassQueue.Nobody && !_slots[earlier].InBed && _slots[earlier].ArrivedHours > _slots[slot].ArrivedHours)
        {
            later = earlier;
            earlier = _slots[earlier].Earlier;
        }

        Link(queue, slot, earlier, later);
    }

    /// <summary>Puts a slot ahead of the first who waits, which must be another.</summary>
    public void MoveToHeadOfLine(ClassQueue queue, int slot)
    {
        Unlink(queue, slot);
        Link(queue, slot, earlier: _slots[queue.FirstWaiting].Earlier, later: queue.FirstWaiting);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(ClassQueue queue, int slot)
    {
        Unlink(queue, slot);
        _slots[slot].Later = _firstFree;
        _firstFree = slot;
    }

    /// <summary>The caller fills in the patient, and puts them in a queue before they leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeFreeSlot()
    {
        if (_firstFree != ClassQueue.Nobody)
        {
            var slot = _firstFree;
            _firstFree = _slots[slot].Later;
            return slot;
        }

        if (_slotsEverUsed == _slots.Length)
            Array.Resize(ref _slots, 2 * _slots.Length);

        return _slotsEverUsed++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(ClassQueue queue, int slot)
    {
        var earlier = _slots[slot].Earlier;
        var later = _slots[slot].Later;
        if (earlier == ClassQueue.Nobody)
            queue.First = later;
        else
            _slots[earlier].Later = later;

        if (later == ClassQueue.Nobody)
            queue.Last = earlier;
        else
            _slots[later].Earlier = earlier;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(ClassQueue queue, int slot, int earlier, int later)
    {
        _slots[slot].Earlier = earlier;
        _slots[slot].Later = later;
        if (earlier == ClassQueue.Nobody)
            queue.First = slot;
        else
            _slots[earlier].Later = slot;

        if (later == ClassQueue.Nobody)
            queue.Last = slot;
        else
            _slots[later].Earlier = slot;
    }
}
