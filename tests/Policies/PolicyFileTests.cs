using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

public sealed class PolicyFileTests
{
    private const string Format1 =
        """{"format":1,"name":"gc-mu-h","classes":["a"],"areas":["ed"],"rule":{"curves":[[{"bedsNeeded":1,"values":["Infinity",0.5]}]]}}""";

    private static readonly Unit Unit = Make.UnitOf("'classes': [{'id': 'a'}]");

    [Fact]
    public void A_file_is_its_rule_as_data_and_is_named_by_its_hash()
    {
        var file = PolicyFile.Of("gc-mu-h", Unit, new MarginalBedValuePolicy([[new BedValueCurve(1, [double.PositiveInfinity, 0.5])]]));

        Assert.Equal(Format1, file.Text);
        Assert.Equal("465079ba70", file.Version);
        Assert.Equal(0.5, ((MarginalBedValuePolicy)PolicyFile.Read(Format1, Unit, PolicyKind.Priority).Rule).Curves[0][0].At(7));
    }

    [Theory]
    [InlineData("\"format\":1", "\"format\":2", "format 2")]
    [InlineData("[\"a\"]", "[\"b\"]", "other classes or areas")]
    [InlineData("gc-mu-h", "balancing", "not a priority policy")]
    [InlineData("[\"Infinity\",0.5]", "[]", "incomplete")]
    [InlineData("{\"bedsNeeded\":1,\"values\":[\"Infinity\",0.5]}", "null", "corrupt")]
    [InlineData("}}", "", "corrupt")]
    public void A_bad_file_is_refused(string part, string replacement, string why) => Assert.Contains(
        why,
        Assert.Throws<InvalidInputException>(() => PolicyFile.Read(Format1.Replace(part, replacement), Unit, PolicyKind.Priority)).Message,
        StringComparison.Ordinal);
}
