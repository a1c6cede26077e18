using System.Xml.Linq;
using Hospital.Policies.Catalogue;
using Hospital.Tests.Harness;
using Hospital.Training.Trainers;

namespace Hospital.Tests.Architecture;

public sealed class ProjectTests
{
    private static IEnumerable<string> Sources(string folder) =>
        Directory.EnumerateFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories);

    [Theory]
    [InlineData("Policies", "")]
    [InlineData("DecisionEngine", "Policies")]
    [InlineData("Training", "DecisionEngine")]
    [InlineData("Adapters", "DecisionEngine")]
    [InlineData("Host", "Adapters DecisionEngine Policies Training")]
    public void A_project_references_only_what_the_design_allows(string project, string allowed) =>
        Assert.Equal(allowed, string.Join(' ', Includes(project, "ProjectReference").Select(path => path.Split('/')[1]).Order()));

    [Fact]
    public void Policies_depend_on_numerics_and_time_alone() =>
        Assert.Equal(["MathNet.Numerics", "NodaTime"], Includes("Policies", "PackageReference"));

    [Theory]
    [InlineData(
        "src/Policies", @"\b(File|Directory|Console|Environment|SystemClock|DateTime|DateTimeOffset|Stopwatch|Random)\.[A-Z]\w*[(.;)]")]
    [InlineData("src", @"\bdynamic\s+\w+\s*[=;,)]")]
    public void Forbidden_code_is_absent(string folder, string pattern)
    {
        Assert.NotEmpty(Sources(folder));
        Assert.All(Sources(folder), file => Assert.DoesNotMatch(pattern, File.ReadAllText(file)));
    }

    [Fact]
    public void MassTransit_stays_inside_its_adapter() => Assert.Equal(
        [Repository.PathOf("src/Adapters/RabbitMq")],
        Sources("src").Where(file => File.ReadAllText(file).Contains("using MassTransit", StringComparison.Ordinal))
            .Select(Path.GetDirectoryName).Distinct());

    [Fact]
    public void Only_the_planner_calls_the_guardrails()
    {
        var callers = Sources("src")
            .Where(file => File.ReadAllText(file).Contains("using Hospital.Policies.Guardrails", StringComparison.Ordinal));

        Assert.Equal([Repository.PathOf("src/Policies/Planning")], callers.Select(Path.GetDirectoryName).Distinct());
    }

    [Fact]
    public void Every_trained_policy_has_a_trainer() =>
        Assert.Equal(
            PolicyCatalogue.All.Where(listing => listing.Trained).Select(listing => listing.Name).Order(),
            PolicyTrainer.Trainers.Keys.Order());

    private static IEnumerable<string> Includes(string project, string item) =>
        XDocument.Load(Repository.PathOf($"src/{project}/Hospital.{project}.csproj")).Descendants(item)
            .Select(element => element.Attribute("Include")!.Value);
}
