namespace Hospital.DecisionEngine.Intake;

/// <summary>An HL7 message or a FHIR resource. Only the site's one writer has the key that hides its identifiers.</summary>
internal interface IPendingMessage
{
    /// <summary>Gives the context what the message says.</summary>
    void Resolve(IFeedContext context);
}
