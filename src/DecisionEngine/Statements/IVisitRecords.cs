using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;

namespace Hospital.DecisionEngine.Statements;

/// <summary>A running site's events and state, as a <see cref="VisitReconciler"/> needs them.</summary>
internal interface IVisitRecords
{
    IEventHistory History { get; }

    IEnumerable<string> Units { get; }

    bool IsPresent(string unit, string visit);

    /// <summary>A stored statement in the site file's present terms, and without the times of a clock that proved wrong.</summary>
    VisitStatement Corrected(VisitStatement stored);

    /// <summary>Stores and applies an event, however old, unless its id is taken.</summary>
    void Add(UnitEvent unitEvent);
}
