using System.Text.Json.Serialization;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>What an entry of the policy log records. These names are stored.</summary>
[JsonConverter(typeof(PolicyActions.Converter))]
internal enum PolicyAction
{
    /// <summary>A round of training is wanted.</summary>
    Requested,

    /// <summary>The round is on the work queue.</summary>
    Queued,

    /// <summary>The round ended, and its outcomes come just before.</summary>
    Trained,

    /// <summary>The round ended with an error.</summary>
    Failed,

    /// <summary>A policy passed the gate, and is active.</summary>
    Promoted,

    /// <summary>A policy passed the gate, and waits for a person.</summary>
    Proposed,

    /// <summary>A policy was the best challenger, and did not pass.</summary>
    Lost,

    /// <summary>A person made a policy active.</summary>
    Activated,

    /// <summary>A person went back to the policy that was active before this one.</summary>
    RolledBack,

    /// <summary>A person chose a policy, or none, to run in live shadow.</summary>
    Challenged,
}
