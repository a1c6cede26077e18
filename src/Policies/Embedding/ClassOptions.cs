using System.Text.Json.Nodes;

namespace Hospital;

/// <summary>A triage level or kind of patient. Whatever is null has the site file's default.</summary>
public sealed class ClassOptions
{
    /// <summary>What events call it. Unique in the unit.</summary>
    public required string Id { get; set; }

    /// <summary>What reasons call it.</summary>
    public string? Name { get; set; }

    /// <summary>Its patients go first, whatever the policy.</summary>
    public bool Protected { get; set; }

    /// <summary>The wait that is reported against.</summary>
    public double? TargetMinutes { get; set; }

    /// <summary>Past this wait, a patient goes ahead of all but the protected.</summary>
    public double? MaxWaitMinutes { get; set; }

    /// <summary>The default is 1, and 0.5 means two nurses.</summary>
    public double? PatientsPerNurse { get; set; }

    /// <summary>Any other key of a class, such as <c>arrivalsPerHour</c> or <c>stay</c>, as a site file has it.</summary>
    public JsonObject OtherKeys { get; } = [];
}
