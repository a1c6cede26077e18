using Hospital;

namespace Tour;

/// <summary>Describes a site in code, and as JSON text.</summary>
internal static class Sites
{
    public static SiteDefinition InCode()
    {
        #region site-in-code
        var site = SiteDefinition.Create(new SiteOptions
        {
            Id = "riverside",
            TimeZone = "Europe/London",
            Units =
            {
                new UnitOptions
                {
                    Id = "ed",
                    Beds = 1,
                    Classes = { new() { Id = "1", Protected = true }, new() { Id = "2" }, new() { Id = "3", MaxWaitMinutes = 60 } },
                    OtherKeys = { ["defaultClass"] = "2" },
                },
            },
        });
        #endregion

        return site;
    }

    public static SiteDefinition FromJson()
    {
        #region site-from-json
        var site = SiteDefinition.Parse("""{"site": "hilltop", "units": [{"id": "ed", "beds": 12}]}""");
        #endregion

        return site;
    }

    public static string Mistake()
    {
        try
        {
            return SiteDefinition.Create(new SiteOptions { Id = "hilltop", Units = { new() { Id = "ed", Beds = -4 } } }).Id;
        }
        catch (InvalidInputException error)
        {
            return error.Message;
        }
    }
}
