using System.Text.Json.Nodes;

namespace Hospital;

/// <summary>A part of a unit with beds and nurses of its own. Whatever is null or empty has the site file's default.</summary>
public sealed class AreaOptions
{
    /// <summary>Unique in the unit.</summary>
    public required string Id { get; set; }

    /// <summary>What the board calls it.</summary>
    public string? Name { get; set; }

    /// <summary>The default is no limit. To name the beds, give <c>beds</c> in <see cref="OtherKeys"/>.</summary>
    public int? Beds { get; set; }

    /// <summary>Its part of the usual split.</summary>
    public int? Nurses { get; set; }

    /// <summary>No plan gives it fewer nurses.</summary>
    public int? MinNurses { get; set; }

    /// <summary>The ids of its own classes. With none, it takes them all.</summary>
    public IList<string> Classes { get; } = [];

    /// <summary>Any other key of an area, such as <c>overflow</c>, as a site file has it.</summary>
    public JsonObject OtherKeys { get; } = [];
}
