using Hospital.DecisionEngine.State;

namespace Hospital.Adapters.Fhir;

/// <summary>Numbers a visit's events. The same one may be added, retracted and added again, so an id is simply the next free one.</summary>
internal sealed class EncounterEventIds(string visit, IEventHistory history)
{
    private int _nextNumber;

    public bool AnyIssued => _nextNumber > 0;

    public string Next()
    {
        while (true)
        {
            var id = $"fhir-{visit}-{_nextNumber}";
            _nextNumber++;
            if (history.Find(id) is null)
                return id;
        }
    }
}
