using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;

namespace Hospital;

/// <summary>A site that has passed every check of a site file. It is immutable, and can be shared by any number of engines.</summary>
public sealed class SiteDefinition
{
    private const string UnnamedSource = "the site";

    private SiteDefinition(Site site) => Site = site;

    /// <summary>Names the site in decisions, routing keys and the store.</summary>
    public string Id => Site.Id;

    /// <summary>The ids of its units, in listed order.</summary>
    public IReadOnlyList<string> UnitIds => [.. Site.Units.Select(unit => unit.Id)];

    internal Site Site { get; }

    /// <summary>Checks a site that is described in code. Later changes to the options have no effect on it.</summary>
    /// <exception cref="InvalidInputException">It is not valid. The message is the one that the same site file would get.</exception>
    public static SiteDefinition Create(SiteOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Parse(SiteOptionsWriter.Write(options));
    }

    /// <summary>Checks the text of a site file.</summary>
    /// <param name="json">Comments and trailing commas are allowed.</param>
    /// <exception cref="InvalidInputException">It is not valid.</exception>
    public static SiteDefinition Parse(string json) => Parse(json, UnnamedSource);

    /// <inheritdoc cref="Parse(string)"/>
    /// <param name="json">Comments and trailing commas are allowed.</param>
    /// <param name="source">What errors call the text, such as the path of its file.</param>
    public static SiteDefinition Parse(string json, string source)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentException.ThrowIfNullOrWhiteSpace(source);
        return new SiteDefinition(SiteReader.Read(json, source));
    }

    /// <summary>The same site, with a policy of your own at hand. It runs in the units that name it.</summary>
    /// <exception cref="InvalidInputException">Another has its name, or a unit names it for the other kind of decision.</exception>
    public SiteDefinition WithPolicy(CustomPolicy policy)
    {
        ArgumentNullException.ThrowIfNull(policy);
        return new SiteDefinition(Site.AddCustomRules([policy.ToRule()]));
    }

    /// <summary>Its site file, which the journal keeps and the <c>hospital</c> program reads.</summary>
    public string ToJson() => Site.Text;
}
