using System.Text.RegularExpressions;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Architecture;

/// <summary><c>scripts/mutate</c> is too slow for every build, so this keeps its lists in step with the source.</summary>
public sealed class MutantListTests
{
    public static TheoryData<string> Lists =>
        [.. Directory.GetFiles(Repository.PathOf("tests/Mutants"), "*.txt").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Lists))]
    public void Each_mutant_changes_text_that_stands_once_in_its_file(string list)
    {
        var source = "";
        var stale = new List<string>();
        foreach (var line in File.ReadLines(Repository.PathOf($"tests/Mutants/{list}")))
        {
            if (line.Split(' ', 2) is not [var key, var value])
                continue;

            if (key == "file")
                source = Repository.Read(value);
            else if (key == "-" && Regex.Count(source, Regex.Escape(value)) != 1)
                stale.Add(value);
        }

        Assert.True(stale.Count == 0, string.Join('\n', stale));
    }
}
