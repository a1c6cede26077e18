using Hospital.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Hospital.Tests.Architecture;

/// <summary>Usings are in the order that <c>dotnet format</c> gives them. To check that itself, it would compile everything again.</summary>
public sealed class ImportOrderTests
{
    [Theory]
    [InlineData("src")]
    [InlineData("tests")]
    [InlineData("benchmarks")]
    [InlineData("examples")]
    [InlineData("reproduction")]
    public void Every_files_usings_are_sorted(string folder)
    {
        var files = Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories);

        var unsorted = files.Where(file => !IsSorted(File.ReadAllText(file))).ToList();

        Assert.NotEmpty(files);
        Assert.True(unsorted.Count == 0, $"Run dotnet format on: {string.Join(' ', unsorted)}");
    }

    [Theory]
    [InlineData("using System.Text;", "using Hospital;")]
    [InlineData("using A;", "using A.B;")]
    [InlineData("using A.Z;", "using AB;")]
    [InlineData("using A.Ra;", "using A.RB;")]
    [InlineData("using Z;", "using static System.Math;")]
    [InlineData("using static Z;", "using A = B;")]
    [InlineData("using A = Z;", "using B = System.Math;")]
    public void Each_pair_is_sorted_in_one_order_only(string first, string second)
    {
        Assert.True(IsSorted(first + second));
        Assert.False(IsSorted(second + first));
    }

    private static bool IsSorted(string source)
    {
        var usings = SyntaxFactory.ParseCompilationUnit(source).Usings;
        var sorted = usings
            .OrderBy(directive => directive.Alias is not null)
            .ThenBy(directive => directive.StaticKeyword.IsKind(SyntaxKind.StaticKeyword))
            .ThenBy(directive => NameOf(directive).Split('.')[0] != "System")
            .ThenBy(NameOf, StringComparer.OrdinalIgnoreCase);
        return usings.SequenceEqual(sorted);
    }

    private static string NameOf(UsingDirectiveSyntax directive) => $"{directive.Alias?.Name ?? directive.NamespaceOrType}";
}
