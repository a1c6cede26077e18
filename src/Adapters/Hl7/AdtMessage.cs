using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Statements;

namespace Hospital.Adapters.Hl7;

/// <summary>A message about visits, whose identifiers are yet to be hidden.</summary>
internal sealed record AdtMessage(IReadOnlyList<AdtVisit> Visits, MessageNotes Notes) : IPendingMessage
{
    public void Resolve(IFeedContext context)
    {
        Notes.ReportTo(context);
        foreach (var visit in Visits)
            context.State(visit.Statement with { Identifiers = visit.Identifiers.Hide(context), Former = visit.Former?.Hide(context) });
    }
}

/// <summary>A statement that lacks its identifiers, and those as the message gave them.</summary>
internal sealed record AdtVisit(VisitStatement Statement, PlainIdentifiers Identifiers, PlainIdentifiers? Former);
