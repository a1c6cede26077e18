using System.Reflection;
using System.Reflection.PortableExecutable;
using System.Text.Json;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Architecture;

/// <summary>What can be told of the packages without packing them. <c>scripts/check-packages</c> looks inside.</summary>
public sealed class PackageTests
{
    [Theory]
    [InlineData("Policies")]
    [InlineData("DecisionEngine")]
    [InlineData("Training")]
    [InlineData("Adapters")]
    public void A_library_carries_its_symbols(string project)
    {
        using var library = new PEReader(File.OpenRead(Assembly.Load($"Hospital.{project}").Location));

        Assert.Contains(library.ReadDebugDirectory(), entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
    }

    [Theory]
    [InlineData("Policies")]
    [InlineData("DecisionEngine")]
    [InlineData("Training")]
    public void Without_the_adapters_no_broker_or_database_is_pulled_in(string project)
    {
        var locked = JsonElement.Parse(Repository.Read($"src/{project}/packages.lock.json")).GetProperty("dependencies");
        var packages = locked.EnumerateObject().SelectMany(framework => framework.Value.EnumerateObject()).ToList();

        Assert.NotEmpty(packages);
        Assert.All(packages, package => Assert.Matches(
            @"^(hospital\.(policies|decisionengine)$|MathNet\.|NodaTime|Microsoft\.(Extensions|CodeAnalysis)\.)", package.Name));
    }

    [Fact]
    public void The_packages_page_needs_nothing_beside_it() =>
        Assert.DoesNotMatch(@"\]\((?!https://)|<img|```mermaid", Repository.Read("src/PACKAGE.md"));
}
