using System.Text.Json.Nodes;

namespace Hospital;

/// <summary>A site file in code, for <see cref="SiteDefinition.Create"/>. Whatever is null or empty has the file's default.</summary>
public sealed class SiteOptions
{
    /// <summary>Up to 64 letters, digits, hyphens and underscores. In a site file, and in errors, it is <c>site</c>.</summary>
    public required string Id { get; set; }

    /// <summary>What the board calls it.</summary>
    public string? Name { get; set; }

    /// <summary>The IANA zone of its shifts and hourly rates, such as <c>Europe/London</c>. The default is UTC.</summary>
    public string? TimeZone { get; set; }

    /// <summary>At least one.</summary>
    public IList<UnitOptions> Units { get; } = [];

    /// <summary>Any other key of a site, such as <c>lateDays</c> or <c>feed</c>, as a site file has it.</summary>
    public JsonObject OtherKeys { get; } = [];
}
