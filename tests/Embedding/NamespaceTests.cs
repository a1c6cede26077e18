using System.ComponentModel;
using System.Reflection;
using System.Xml.Linq;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Embedding;

public sealed class NamespaceTests
{
    private static readonly string[] Packages = ["DecisionEngine", "Adapters", "Training"];

    private static readonly Assembly[] Libraries = [.. Packages.Append("Policies").Select(name => Assembly.Load($"Hospital.{name}"))];

    [Fact]
    public void The_packages_import_every_namespace_that_a_caller_needs_but_Hospital()
    {
        var imported = Packages
            .SelectMany(package => XDocument.Load(Repository.PathOf($"src/{package}/Usings.props")).Descendants("Using"))
            .Select(item => item.Attribute("Include")!.Value);

        var exported = Libraries.SelectMany(library => library.ExportedTypes)
            .Where(type => type.GetCustomAttribute<EditorBrowsableAttribute>()?.State != EditorBrowsableState.Never)
            .Select(type => type.Namespace!)
            .Distinct();

        Assert.Equal(exported.Order(), imported.Append("Hospital").Order());
    }

    [Fact]
    public void No_type_in_the_namespace_Hospital_hides_another()
    {
        var types = Libraries.Append(Assembly.Load("hospital")).SelectMany(assembly => assembly.GetTypes()).Where(type => !type.IsNested);
        var isInRoot = types.ToLookup(type => type.Namespace == "Hospital", type => type.Name);

        Assert.NotEmpty(isInRoot[true]);
        Assert.Empty(isInRoot[true].Intersect(isInRoot[false]));
    }
}
