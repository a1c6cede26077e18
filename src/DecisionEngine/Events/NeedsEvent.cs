using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Events;

/// <summary>An event that may say what kind of bed a patient needs.</summary>
/// <remarks>A need or a cohort that the site file does not declare is stored as <c>unknown</c>, and the patient is flagged.</remarks>
[JsonConverter(typeof(ContractJsonConverter))]
public abstract class NeedsEvent : VisitEvent
{
    private IReadOnlyList<string>? _needs;
    private string? _cohort;

    private protected NeedsEvent()
    {
    }

    /// <summary>All of their needs: <c>alone</c>, or what one of the site's beds has. Null leaves them as they were.</summary>
    public IReadOnlyList<string>? Needs
    {
        get => _needs;
        init => _needs = value;
    }

    /// <summary>With whom they may share a room. Null leaves it as it was.</summary>
    public string? Cohort
    {
        get => _cohort;
        init => _cohort = value;
    }

    /// <summary>Null if it says nothing of either.</summary>
    internal StatedNeeds? Stated() => Needs is null && Cohort is null ? null : new StatedNeeds(Needs, Cohort);

    /// <summary>A copy that says this of the patient's needs. Null gives the event itself.</summary>
    internal NeedsEvent With(StatedNeeds? stated)
    {
        if (stated is null)
            return this;

        var copy = (NeedsEvent)MemberwiseClone();
        copy._needs = stated.Needs;
        copy._cohort = stated.Cohort;
        return copy;
    }

    /// <summary>The event as it may be kept.</summary>
    internal NeedsEvent ScreenedBy(NeedVocabulary vocabulary) => With(Stated()?.ScreenedBy(vocabulary));
}
