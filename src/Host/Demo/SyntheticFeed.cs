using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Demo;

/// <summary>Made-up patients drawn from a unit's model, in a unit whose staff always follow the advice.</summary>
internal sealed class SyntheticFeed
{
    private readonly PriorityQueue<UnitEvent, (Instant, int)> _coming = new();
    private readonly Dictionary<string, Duration> _waiting = [];
    private int _events;

    public SyntheticFeed(Unit unit, Instant from, Instant to, int seed)
    {
        var random = new Random(seed);
        for (var (minute, visits) = (from, 0); minute < to; minute += Duration.FromMinutes(1))
        {
            var hour = (int)HourlyProfile.HourOfWeek(minute, unit.Shifts.Zone);
            foreach (var patients in unit.Classes.Where(c => random.NextDouble() < c.Arrivals![hour] / 60))
            {
                var visit = $"v{++visits}";
                _waiting[visit] = Duration.FromHours(patients.Stay!.Quantile(random.NextDouble()));
                Add(new Arrival { Id = NextId(), At = minute, Unit = unit.Id, Visit = visit, Class = patients.Id });
                if (patients.Patience is { } patience)
                    Add(new LeftUnseen { Id = NextId(), At = minute + Duration.FromHours(patience.Quantile(random.NextDouble())), Unit = unit.Id, Visit = visit });
            }
        }
    }

    public UnitEvent? Next()
    {
        while (_coming.TryDequeue(out var next, out _))
        {
            if (next is not LeftUnseen left || _waiting.Remove(left.Visit))
                return next;
        }

        return null;
    }

    public void Follow(Decision decision)
    {
        foreach (var patient in (decision as PatientPriority)?.Queue.Where(patient => patient.Admit) ?? [])
        {
            if (!_waiting.Remove(patient.Visit, out var stay))
                continue;
            Add(new Admission { Id = NextId(), At = decision.At, Unit = decision.Unit, Visit = patient.Visit, Area = patient.Area, Bed = patient.Bed });
            Add(new Discharge { Id = NextId(), At = decision.At + stay, Unit = decision.Unit, Visit = patient.Visit });
        }
    }

    private string NextId() => $"e{++_events}";

    private void Add(UnitEvent made) => _coming.Enqueue(made, (made.At, _events));
}
