using System.Text.Json.Nodes;

namespace Hospital.Tests.Harness;

/// <summary>
/// Synthetic versions of FHIR Encounters in few words: <c>STATUS WRITTEN ID PERIOD</c>, then any of <c>at=PLACE,PERIOD,STATUS</c>,
/// <c>was=STATUS,PERIOD</c>, <c>esi=2</c>, <c>vn=7</c>, <c>of=ID</c>, <c>class=IMP</c>, <c>out=CODE</c>,
/// <c>until=15:00</c>, <c>needs=CODE,CODE</c>, <c>subject=REFERENCE</c>, <c>gender=male</c> for a contained Patient, and <c>v=3</c>.
/// </summary>
/// <remarks>A period is <c>08:00</c> or <c>08:00..10:00</c>, on 2 March 2026 in UTC. A dash is a time that is left out.</remarks>
internal static class EncounterScript
{
    public static List<string> Versions(string script) =>
        [.. script.Split([';', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(Version)];

    public static string Version(string line)
    {
        var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var encounter = new JsonObject
        {
            ["resourceType"] = "Encounter",
            ["id"] = words[2],
            ["status"] = words[0],
            ["meta"] = new JsonObject { ["lastUpdated"] = Time(words[1]) },
            ["class"] = new JsonObject { ["code"] = "EMER" },
            ["subject"] = new JsonObject { ["display"] = Adt.Identity[0] },
            ["period"] = Period(words[3]),
            ["location"] = new JsonArray(),
            ["statusHistory"] = new JsonArray(),
        };

        foreach (var pair in words[4..].Select(word => word.Split('=')))
            Set(encounter, pair[0], pair[1].Split(','));

        return encounter.ToJsonString();
    }

    private static void Set(JsonObject encounter, string key, string[] values)
    {
        var period = Period(values.ElementAtOrDefault(1) ?? "-");
        switch (key)
        {
            case "at":
                var reference = new JsonObject { ["reference"] = $"Location/{values[0]}" };
                var location = new JsonObject { ["location"] = reference, ["period"] = period, ["status"] = values.ElementAtOrDefault(2) };
                encounter["location"]!.AsArray().Add(location);
                break;
            case "was":
                encounter["statusHistory"]!.AsArray().Add(new JsonObject { ["status"] = values[0], ["period"] = period });
                break;
            case "esi":
                encounter["priority"] = Concept(values);
                break;
            case "vn":
                encounter["identifier"] = new JsonArray(new JsonObject { ["type"] = Concept("local", "VN"), ["value"] = values[0] });
                break;
            case "of":
                encounter["partOf"] = new JsonObject { ["reference"] = $"Encounter/{values[0]}" };
                break;
            case "class":
                encounter["class"]!["code"] = values[0];
                break;
            case "out":
                encounter["hospitalization"] = new JsonObject { ["dischargeDisposition"] = Concept(values) };
                break;
            case "until":
                encounter["plannedEndDate"] = Time(values[0]);
                break;
            case "needs":
                var arrangements = new JsonArray([.. values.Select(code => Concept(code))]);
                encounter["hospitalization"] = new JsonObject { ["specialArrangement"] = arrangements };
                break;
            case "subject":
                encounter["subject"]!["reference"] = values[0];
                break;
            case "gender":
                encounter["subject"]!["reference"] = "#p";
                var patient = new JsonObject { ["resourceType"] = "Patient", ["id"] = "p", ["gender"] = values[0] };
                encounter["contained"] = new JsonArray(patient);
                break;
            case "v":
                encounter["meta"]!["versionId"] = values[0];
                break;
            default:
                throw new ArgumentException($"There is no key {key}.", nameof(key));
        }
    }

    private static JsonObject Concept(params string[] codes) =>
        new() { ["coding"] = new JsonArray([.. codes.Select(code => new JsonObject { ["code"] = code })]) };

    private static JsonObject Period(string text)
    {
        var ends = text.Split("..");
        return new JsonObject { ["start"] = Time(ends[0]), ["end"] = Time(ends.ElementAtOrDefault(1) ?? "-") };
    }

    private static string? Time(string text) => text switch
    {
        "-" => null,
        [_, _, ':', _, _] => $"{Make.At(text)}",
        _ => text,
    };
}
