using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Hospital.Tests.Architecture;

/// <summary>Keeps out of <c>src</c> the forms that make one statement do several things.</summary>
public sealed class PlainCodeTests
{
    public static TheoryData<string> Projects => FolderOrderTests.Projects;

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_statement_does_one_thing(string project)
    {
        var findings = SourceCode.Of(project).SelectMany(Findings).ToList();

        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }

    [Theory]
    [InlineData("var a = b ? c : d ? e : f;", "a nested conditional")]
    [InlineData("var (a, b) = (c, d);", "a tuple assignment")]
    [InlineData("var a = B() is var c && c > 0;", "a variable declared by 'is var'")]
    [InlineData("var a = B() is > 0 and var c && c < 9;", "a variable declared by 'is var'")]
    [InlineData("A(b = c);", "an assignment used as a value")]
    public void Each_dense_form_is_found(string statement, string form) =>
        Assert.Equal([$"A.cs:1: {form}"], Findings(new SourceCode("A.cs", statement)));

    private static IEnumerable<string> Findings(SourceCode file)
    {
        foreach (var node in file.Parse().DescendantNodes())
        {
            if (DenseForm(node) is { } form)
                yield return $"{file.Path}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}: {form}";
        }
    }

    private static string? DenseForm(SyntaxNode node) => node switch
    {
        ConditionalExpressionSyntax when node.Ancestors().Any(outer => outer is ConditionalExpressionSyntax) => "a nested conditional",
        AssignmentExpressionSyntax { Right: TupleExpressionSyntax, Left: TupleExpressionSyntax or DeclarationExpressionSyntax } =>
            "a tuple assignment",
        AssignmentExpressionSyntax when !StandsAlone(node) => "an assignment used as a value",
        VarPatternSyntax { Parent: IsPatternExpressionSyntax or BinaryPatternSyntax } => "a variable declared by 'is var'",
        _ => null,
    };

    private static bool StandsAlone(SyntaxNode assignment) => assignment.Parent
        is ExpressionStatementSyntax or ForStatementSyntax or InitializerExpressionSyntax
        or LambdaExpressionSyntax or ArrowExpressionClauseSyntax;
}
