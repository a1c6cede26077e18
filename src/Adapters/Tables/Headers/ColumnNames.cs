using System.Text.RegularExpressions;
using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>The usual names of the columns that hold ids, labels and codes.</summary>
internal static partial class ColumnNames
{
    /// <summary>What exports put before any name. "der" marks England's derived fields, and "case" a log's visit.</summary>
    public const string Prefixes = "ed ec er ae der adt emergency emergencycare department dept patient pat pt case";

    private const string IdWords = "id no nr num number key ident identifier ref";
    private const string CodeWords = "code cd c name desc description display text snomed ct";
    private const string FlagWords = "flag flg yn ind indicator status";

    /// <summary>Columns that identify a person, such as <c>patient_id</c> and <c>mrn</c>, are left out on purpose.</summary>
    public static readonly NamePattern Visit = new(
        $"visit {Ids("stay")} encounter csn enccsn {Ids("enc encntr attendance episode case transfer spell presentation")} ecident aekey "
        + $"caseconceptname case {Ids("trace hadm admission visitoccurrence")}",
        before: $"{Prefixes} hospital hosp provider unique",
        after: IdWords);

    /// <summary>What ties the rows of a log or of moves together, where no column is the visit's.</summary>
    public static readonly NamePattern OtherKey = new("patient pat subject person mrn id", after: IdWords);

    public static readonly NamePattern Unit = new("unit careunit nursingunit nurseunit ward", after: $"id {CodeWords}");

    /// <summary>The place that a move goes to.</summary>
    public static readonly NamePattern Destination = new(
        $"{NamePattern.Pairs("to new destination dest next", "unit careunit ward location loc department dept")} "
        + $"{NamePattern.Pairs("move moved transfer transferred unit ward location department", "to")} to destination",
        after: $"id {CodeWords}");

    /// <summary>In a table of visits these are as often a room or a specialty, so only a table of moves takes them for its units.</summary>
    public static readonly NamePattern Place =
        new("location loc place department dept", before: "patient current", after: $"id {CodeWords}");

    public static readonly NamePattern Area = new("area carearea treatmentarea zone pod");

    public static readonly NamePattern Class = new("class");

    public static readonly NamePattern Acuity = new(
        "acuity triagecategory triagelevel triagescore triagecode triageclass triagepriority esi emergencyseverityindex ctas ats mts "
        + "manchester ktas jtas priority urgency triage immedr",
        before: $"{Prefixes} triage initial first tracking",
        after: $"level category cat score scale class colour color triage acuity {CodeWords}");

    /// <summary>Taken for the class only where their values are the levels of a triage scale.</summary>
    public static readonly NamePattern VagueAcuity =
        new("severity category level colour color", before: Prefixes, after: $"level {CodeWords}");

    public static readonly NamePattern Outcome = new(
        "outcome disposition disposal dispo disp departurestatus dischargestatus endstatus modeofseparation separationmode "
        + "separationstatus",
        before: $"{Prefixes} visit final discharge disch attendance attend episode",
        after: $"status type category {CodeWords}");

    /// <summary>Yes in such a column means that the patient left unseen.</summary>
    public static readonly NamePattern Left = new(
        "lwbs lwbt lwot lbbs dnw didnotwait leftunseen unseen notseen walkout walkedout abandoned reneged left "
        + NamePattern.Pairs("leftwithout leftbefore leftwo", "beingseen seen treatment beingtreated triage"),
        before: $"{Prefixes} is has flag",
        after: FlagWords);

    /// <summary>No in such a column means that the patient left unseen.</summary>
    public static readonly NamePattern Seen = new(
        "seen treated waited", before: $"{Prefixes} is was", after: $"by doctor provider physician clinician {FlagWords}");

    public static readonly NamePattern Activity =
        new("activity conceptname event task step action handling", before: "adt", after: $"type {CodeWords}");

    public static readonly NamePattern Lifecycle = new(
        "lifecycle transition eventstage registrationtype", before: "event activity", after: "transition state status id");

    public static IEnumerable<NamePattern> All => [Visit, Unit, Destination, Area, Class, Acuity, Outcome, Left, Activity, Lifecycle];

    public static bool IdentifiesPerson(string name) => PersonPattern().IsMatch(CellParser.Normalise(name));

    private static string Ids(string stems) => NamePattern.Pairs(stems, IdWords);

    [GeneratedRegex(
        "mrn|medicalrecord|nhsn(o|um)|socialsecurity|healthcard|medicare|birth|^(ssn|dob|urn?|chi|upi|nhi|name)(no|number)?$"
        + "|(patient|^pat|^pt|subject|person|client|member|pseudo)(id|no|nr|num|number|key|code|identifier|name)?$"
        + "|(first|last|full|sur|given|family)name")]
    private static partial Regex PersonPattern();
}
