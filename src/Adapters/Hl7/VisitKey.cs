using Hospital.DecisionEngine.Intake;

namespace Hospital.Adapters.Hl7;

/// <summary>A visit's id, or an identifier that stands in for one and so must not be kept.</summary>
internal readonly record struct VisitKey(string Value, bool IdentifiesPerson)
{
    /// <summary>Null for an empty field.</summary>
    public static VisitKey? OfAccount(string number) => StandIn("account", number);

    /// <summary>Null for an empty field.</summary>
    public static VisitKey? OfPatient(string id) => StandIn("patient", id);

    public string ToVisitId(IFeedContext context) => IdentifiesPerson ? context.Pseudonym(Value) : Value;

    private static VisitKey? StandIn(string kind, string identifier) =>
        identifier.Length > 0 ? new VisitKey($"{kind} {identifier}", IdentifiesPerson: true) : null;
}
