using System.Text.Json.Nodes;

namespace Hospital;

/// <summary>A department or ward with one queue. Whatever is null or empty has the site file's default.</summary>
public sealed class UnitOptions
{
    /// <summary>Up to 64 letters, digits, hyphens and underscores.</summary>
    public required string Id { get; set; }

    /// <summary>What the board calls it.</summary>
    public string? Name { get; set; }

    /// <summary>The default is the areas' sum, or no limit. To name the beds, give <c>beds</c> in <see cref="OtherKeys"/>.</summary>
    public int? Beds { get; set; }

    /// <summary>On a usual shift. The default is the areas' sum, or no limit.</summary>
    public int? Nurses { get; set; }

    /// <summary>The local times at which shifts start, such as <c>07:00</c>.</summary>
    public IList<string> Shifts { get; } = [];

    /// <summary>The name of the policy that says who is next. The default is <c>auto</c>.</summary>
    public string? Priority { get; set; }

    /// <summary>The name of the policy that splits a shift's nurses between the areas. The default is <c>auto</c>.</summary>
    public string? Staffing { get; set; }

    /// <summary>With none, the unit is one area.</summary>
    public IList<AreaOptions> Areas { get; } = [];

    /// <summary>Most urgent first. With none, there is one class, which takes everybody.</summary>
    public IList<ClassOptions> Classes { get; } = [];

    /// <summary>Any other key of a unit, such as <c>cohorts</c>, as a site file has it.</summary>
    public JsonObject OtherKeys { get; } = [];
}
