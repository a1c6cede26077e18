using Hospital.Policies.Capacity;

namespace Hospital.Policies.BedChoice;

/// <summary>What one patient asks of a search.</summary>
/// <param name="Needs">Their needs.</param>
/// <param name="Areas">Where their bed may be.</param>
internal readonly record struct BedWanted(BedNeeds Needs, IndexSet Areas);

/// <summary>Gives each patient a bed of their own that the <see cref="RoomUses"/> allow, by shortest augmenting paths.</summary>
internal sealed class BedMatching(BedLayout layout, RoomUses uses, SearchBudget budget)
{
    public const int Nobody = -1;

    private readonly int[] _holders = new int[layout.Beds.Length];
    private readonly List<Seeker> _seekers = [];
    private readonly List<int> _queue = [];
    private readonly List<BedWanted> _explored = [];

    public int Count => _seekers.Count;

    public int HolderOf(int bed) => _holders[bed];

    public int BedOf(int patient) => _seekers[patient].Bed;

    public BedWanted WantOf(int patient) => _seekers[patient].Want;

    public void Clear()
    {
        _seekers.Clear();
        Array.Fill(_holders, Nobody);
    }

    /// <summary>Patients are numbered from 0 as they are added.</summary>
    /// <param name="want">What they ask.</param>
    /// <param name="presentBed">They stay in its room unless they must move.</param>
    public void Add(BedWanted want, int presentBed)
    {
        _seekers.Add(new Seeker(want));
        if (presentBed == BedLayout.NoBed || !uses.IsOnOffer(presentBed))
            return;

        var bed = uses.AllowsSharing(presentBed, want) ? presentBed : uses.StandInFor(layout.RoomOf(presentBed));
        if (_holders[bed] == Nobody)
            Give(bed, Count - 1);
    }

    /// <summary>Takes back the beds that are no longer allowed, and finds one for everybody who has none.</summary>
    public bool TryComplete()
    {
        budget.Spend(Count);
        foreach (var seeker in _seekers)
        {
            if (seeker.Bed == BedLayout.NoBed || uses.Allows(seeker.Bed, seeker.Want))
                continue;

            _holders[seeker.Bed] = Nobody;
            seeker.Bed = BedLayout.NoBed;
        }

        for (var patient = 0; patient < Count; patient++)
        {
            if (BedOf(patient) == BedLayout.NoBed && !TryFindBed(patient))
                return false;
        }

        return true;
    }

    /// <summary>Looks for the shortest chain of patients who can each take the next one's bed, and the last a free one.</summary>
    private bool TryFindBed(int patient)
    {
        _explored.Clear();
        _queue.Clear();
        Enqueue(patient, displacedBy: Nobody);
        for (var next = 0; next < _queue.Count; next++)
        {
            var asker = _queue[next];
            var want = WantOf(asker);
            budget.Spend(uses.Beds.Length);
            foreach (var bed in uses.Beds)
            {
                if (!uses.Allows(bed, want))
                    continue;

                if (_holders[bed] == Nobody)
                {
                    PassAlong(bed, asker);
                    return true;
                }

                Enqueue(_holders[bed], displacedBy: asker);
            }
        }

        return false;
    }

    /// <summary>Of patients who ask the same, a second could reach no bed that the first cannot.</summary>
    private void Enqueue(int patient, int displacedBy)
    {
        if (_explored.Contains(WantOf(patient)))
            return;

        _explored.Add(WantOf(patient));
        _seekers[patient].DisplacedBy = displacedBy;
        _queue.Add(patient);
    }

    private void PassAlong(int freeBed, int last)
    {
        var bed = freeBed;
        for (var patient = last; patient != Nobody; patient = _seekers[patient].DisplacedBy)
        {
            var vacated = BedOf(patient);
            Give(bed, patient);
            bed = vacated;
        }
    }

    private void Give(int bed, int patient)
    {
        _holders[bed] = patient;
        _seekers[patient].Bed = bed;
    }

    private sealed class Seeker(BedWanted want)
    {
        public BedWanted Want => want;

        public int Bed { get; set; } = BedLayout.NoBed;

        public int DisplacedBy { get; set; }
    }
}
