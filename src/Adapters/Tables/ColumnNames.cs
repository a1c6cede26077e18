namespace Hospital.Adapters.Tables;

/// <summary>The usual names of a visit table's columns, as <see cref="Normalise"/> spells them.</summary>
internal static class ColumnNames
{
    /// <summary>What may follow the stem of a column that holds a date and a time, or a time alone.</summary>
    private static readonly string[] TimeEndings = ["datetime", "dateandtime", "timestamp", "dttm", "dtm", "dt", "ts", "at", "", "time"];

    /// <summary>Best first. A name of the form <c>date+time</c> stands for two columns.</summary>
    public static IEnumerable<string> Of(ColumnRole role)
    {
        var holdsTime = role is ColumnRole.Arrival or ColumnRole.Triage or ColumnRole.Admission or ColumnRole.Request
            or ColumnRole.Departure;
        return holdsTime ? Stems(role).SelectMany(stem => TimeNames(role, stem)) : Stems(role);
    }

    /// <summary>A name in lower case, with only its letters and digits.</summary>
    public static string Normalise(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>Columns that identify a person, such as <c>patient_id</c> and <c>mrn</c>, are left out on purpose.</summary>
    private static string[] Stems(ColumnRole role) => role switch
    {
        ColumnRole.Visit =>
        [
            "visit", "visitid", "visitnumber", "visitno", "stayid", "edstayid", "encounter", "encounterid", "encounternumber", "csn",
            "attendanceid", "attendancenumber", "episodeid", "caseid", "transferid",
        ],
        ColumnRole.Unit => ["unit", "unitid", "careunit", "nursingunit", "ward"],
        ColumnRole.Class =>
        [
            "class", "acuity", "acuitylevel", "triagecategory", "triagelevel", "triageacuity", "triagescore", "triagecode", "triageclass",
            "triagepriority", "esi", "esilevel", "ctas", "ctaslevel", "ats", "mts", "manchester", "priority", "urgency",
        ],
        ColumnRole.Area => ["area", "carearea", "treatmentarea", "zone", "pod"],
        ColumnRole.Arrival =>
        [
            "arrival", "arrived", "arrive", "edarrival", "presentation", "registration", "registered",
            "checkin", "entry", "start", "in", "timein",
        ],
        ColumnRole.Triage => ["triage", "triaged", "initialassess", "initialassessment", "assessment"],
        ColumnRole.Admission =>
        [
            "roomed", "rooming", "room", "bedded", "inbed", "bed", "seen", "timeseen", "firstseen",
            "treatment", "treatmentstart", "provider", "admission", "admitted", "admit",
        ],
        ColumnRole.Request =>
        [
            "request", "bedrequest", "bedrequested", "admitrequest", "decisiontoadmit", "decidedtoadmit", "admitdecision", "dta",
            "admitorder", "boardingstart",
        ],
        ColumnRole.Departure =>
        [
            "departure", "departed", "depart", "eddeparture", "discharge", "discharged", "disch", "checkout",
            "exit", "end", "out", "timeout", "left",
        ],
        ColumnRole.Outcome =>
        [
            "outcome", "disposition", "eddisposition", "dischargedisposition", "disposal", "attendancedisposal", "dispo", "departurestatus",
        ],
        _ => throw new ArgumentOutOfRangeException(nameof(role)),
    };

    private static IEnumerable<string> TimeNames(ColumnRole role, string stem)
    {
        yield return $"{stem}date+{stem}time";
        if (role == ColumnRole.Arrival)
        {
            yield return $"date+{stem}time";
            yield return $"visitdate+{stem}time";
        }

        foreach (var ending in TimeEndings)
            yield return stem + ending;

        yield return $"timeof{stem}";
        yield return $"{stem}date";
        yield return $"dateof{stem}";
    }
}
