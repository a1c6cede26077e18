using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Tables;

/// <summary>The usual names of a visit table's columns, best first, as <see cref="Plain"/> spells them.</summary>
internal static class ColumnNames
{
    /// <summary>What may follow the stem of a column that holds a date and a time, or a time alone.</summary>
    public static readonly string[] TimeEndings = ["datetime", "dateandtime", "timestamp", "dttm", "dtm", "dt", "ts", "at", "", "time"];

    public static readonly ColumnRole[] Times = [ColumnRole.Arrival, ColumnRole.Triage, ColumnRole.Admission, ColumnRole.Departure];

    /// <summary>Columns that identify a person, such as <c>patient_id</c> and <c>mrn</c>, are left out on purpose.</summary>
    public static string[] Of(ColumnRole role) => role switch
    {
        ColumnRole.Visit =>
            ["visit", "visitid", "visitnumber", "visitno", "stayid", "edstayid", "encounter", "encounterid", "encounternumber", "csn",
                "attendanceid", "attendancenumber", "episodeid", "caseid", "transferid"],
        ColumnRole.Unit => ["unit", "unitid", "careunit", "nursingunit", "ward"],
        ColumnRole.Class =>
            ["class", "acuity", "acuitylevel", "triagecategory", "triagelevel", "triageacuity", "triagescore", "triagecode", "triageclass",
                "triagepriority", "esi", "esilevel", "ctas", "ctaslevel", "ats", "mts", "manchester", "priority", "urgency"],
        ColumnRole.Area => ["area", "carearea", "treatmentarea", "zone", "pod"],
        ColumnRole.Arrival =>
        [
            "arrival", "arrived", "arrive", "edarrival", "presentation", "registration", "registered",
            "checkin", "entry", "start", "in", "timein",
        ],
        ColumnRole.Triage => ["triage", "triaged", "initialassess", "initialassessment", "assessment"],
        ColumnRole.Admission => ["roomed", "rooming", "room", "bedded", "inbed", "bed", "seen", "timeseen",
            "firstseen", "treatment", "treatmentstart", "provider",
            "admission", "admitted", "admit"],
        ColumnRole.Departure =>
        [
            "departure", "departed", "depart", "eddeparture", "discharge", "discharged", "disch", "checkout",
            "exit", "end", "out", "timeout", "left",
        ],
        _ =>
        [
            "outcome", "disposition", "eddisposition", "dischargedisposition", "disposal", "attendancedisposal", "dispo", "departurestatus",
        ],
    };

    /// <summary>A name in lower case, with only its letters and digits.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));
}
