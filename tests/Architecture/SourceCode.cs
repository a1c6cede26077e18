using Hospital.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Hospital.Tests.Architecture;

/// <summary>One C# or Razor file of a project under <c>src</c>.</summary>
/// <param name="Path">From the project's folder.</param>
/// <param name="Text">The whole file.</param>
internal sealed record SourceCode(string Path, string Text)
{
    /// <summary>The folder within the project; "." for a file at its root.</summary>
    public string Folder => Path.Contains('/', StringComparison.Ordinal) ? Path.Split('/')[0] : ".";

    public static IReadOnlyList<SourceCode> Of(string project)
    {
        var root = Repository.PathOf($"src/{project}");
        return
        [
            .. Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories)
                .Where(file => System.IO.Path.GetExtension(file) is ".cs" or ".razor")
                .Order(StringComparer.Ordinal)
                .Select(file => new SourceCode(System.IO.Path.GetRelativePath(root, file), File.ReadAllText(file))),
        ];
    }

    /// <summary>Of a Razor file, its <c>@code</c> block, on the lines where it stands.</summary>
    public SyntaxNode Parse()
    {
        var code = Path.EndsWith(".razor", StringComparison.Ordinal) ? CodeBlock() : Text;
        return CSharpSyntaxTree.ParseText(code).GetRoot();
    }

    private string CodeBlock()
    {
        const string Keyword = "@code";
        var start = Text.IndexOf(Keyword, StringComparison.Ordinal);
        if (start < 0)
            return "";

        var linesBefore = new string('\n', Text.AsSpan(0, start).Count('\n'));
        return $"{linesBefore}class Component{Text[(start + Keyword.Length)..]}";
    }
}
