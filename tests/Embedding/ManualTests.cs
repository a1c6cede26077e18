using System.Text.RegularExpressions;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Embedding;

/// <summary>The examples are compiled and run, so a snippet that is a region of one is too.</summary>
public sealed partial class ManualTests
{
    [Fact]
    public void Every_snippet_is_a_region_of_an_example()
    {
        var files = Directory.EnumerateFiles(Repository.PathOf("examples/Tour"), "*.cs");
        var regions = files.SelectMany(file => Region().Matches(File.ReadAllText(file))).Select(Unindented).ToList();

        var snippets = Snippet().Matches(Repository.Read("docs/embedding.md")).Select(match => match.Groups["code"].Value).ToList();

        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.Contains(snippet, regions));
    }

    private static string Unindented(Match region) =>
        Regex.Replace(region.Groups["code"].Value, $"^{region.Groups["indent"].Value}", "", RegexOptions.Multiline);

    [GeneratedRegex(@"(?<indent> *)#region .*\n(?<code>(.*\n)*?) *#endregion")]
    private static partial Regex Region();

    [GeneratedRegex(@"```(csharp|cs)\n(?<code>(.*\n)*?)```")]
    private static partial Regex Snippet();
}
