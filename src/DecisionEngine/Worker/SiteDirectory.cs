using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Loads a directory of site files, for a worker or a trainer of several sites.</summary>
internal static class SiteDirectory
{
    public static List<Site> LoadOneOrMany(string path) => Directory.Exists(path) ? Load(path) : [SiteFileLoader.Load(path)];

    /// <returns>In the order of the files' names.</returns>
    public static List<Site> Load(string path)
    {
        var files = Directory.GetFiles(path, "*.json").Where(file => !IsSchema(file)).Order().ToList();
        if (files.Count == 0)
            throw new InvalidInputException($"{path} holds no site file that ends in .json.");

        var sites = files.ConvertAll(SiteFileLoader.Load);
        RequireDistinctIds(sites, files);
        return sites;
    }

    private static bool IsSchema(string file) => file.EndsWith(".schema.json", StringComparison.Ordinal);

    private static void RequireDistinctIds(List<Site> sites, List<string> files)
    {
        var filesById = files.Index().GroupBy(file => sites[file.Index].Id, file => file.Item, StringComparer.OrdinalIgnoreCase);
        if (filesById.FirstOrDefault(group => group.Count() > 1) is { } sameId)
            throw new InvalidInputException($"{string.Join(" and ", sameId)} are all site {sameId.Key}; give each its own id.");
    }
}
