using System.Text.RegularExpressions;
using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>The usual names of the columns that hold times, or the time since the arrival.</summary>
internal static partial class TimeColumnNames
{
    private const string TimeWords = "date time stamp stamps dt tm dtm dte ts and at";
    private const string Before = $"{ColumnNames.Prefixes} {TimeWords} of first actual hospital hosp visit encounter episode period";

    private const string After =
        $"{TimeWords} on instant inst utc local hour hr hhmm ss ddmmyyyy mmddyyyy yyyymmdd ed er ae dept department";

    private const string UnitWords = "minutes mins min m hours hrs hr h seconds secs sec s days d hh mm ss";

    private const string Clinicians = "provider doctor doc dr physician md clinician attending practitioner medicalprofessional";
    private const string TriageStems = "triage triaged triagestart initialassess initialassessment assessment triagecomplete triageend";

    private const string RequestStems = "request bedrequest admitrequest decisiontoadmit decidedtoadmit admitdecision dta admitorder "
        + "boardingstart bedorder admissionrequest admissiondecision admissionorder inpatientbedrequest";

    private const string DepartureStems = "departure depart physicaldeparture discharge discharged disch checkout checkedout exit end out "
        + "left leave separation dep dc stop finish complete completed completion conclusion concl";

    private static readonly string SeenStems = "roomed rooming room inroom roomin bedded inbed bed cubicle seen treatment treatmentstart "
        + $"{Clinicians} {NamePattern.Pairs("seenby", Clinicians)} "
        + NamePattern.Pairs(Clinicians, "seen start contact assigned assign eval evaluation assessment initialassessment exam see")
        + " seenfortreatment treated tret starttreatment startoftreatment treatmentbegin treatmentcommenced pia physicianinitassessment "
        + $"mse medicalscreening medicalscreeningexam {NamePattern.Pairs("clinicalcare care service", "commencement commenced start")} "
        + "commencementofclinicalcare beseen beingseen";

    public static readonly NamePattern Arrival = Times(
        "arrival arrived arrive arr presentation presented presents registration registered checkin checkedin entry entered start in");

    /// <summary>Taken for the arrival only where nothing else is.</summary>
    public static readonly NamePattern AnyTime =
        Times("reg visit encounter attendance contact move moved movement transfer event effective *");

    /// <summary>The day of a visit whose arrival is only a time of day.</summary>
    public static readonly NamePattern Day = Times("visit encounter attendance * service admission admit");

    /// <summary>When a log's activity started, or happened.</summary>
    public static readonly NamePattern ActivityStart = new(
        "start begin * event activity", before: $"{TimeWords} event activity task", after: After);

    public static readonly NamePattern ActivityEnd = new(
        "complete completed completion end finish stop", before: $"{TimeWords} event activity task", after: After);

    public static readonly NamePattern ActivityLength = new("duration dur length", before: "event activity task", after: $"in {UnitWords}");

    public static readonly NamePattern Triage = Times($"{TriageStems} triagecompleted init");

    public static readonly NamePattern Seen = Times(SeenStems);

    /// <summary>Taken for the time seen only where most patients have one, between their arrival and their departure.</summary>
    public static readonly NamePattern VaguelySeen = Times(
        "service consultation consultationstart consult consultstart exam examstart examination evaluation eval contact attended called");

    /// <summary>A ward's arrival; in an ED, usually the admission as an inpatient.</summary>
    public static readonly NamePattern Admit = new(
        "admission admitted admit admsn adm bedassigned bedassign bedassignment",
        before: $"{Before} inpatient inp ip ward icu",
        after: After);

    public static readonly NamePattern Request = Times(RequestStems);

    public static readonly NamePattern Departure = Times(DepartureStems);

    /// <summary>When it was decided where the patient goes, which stands in for a departure that the table lacks.</summary>
    public static readonly NamePattern Disposition = Times("disposition dispo");

    /// <summary>Ordinary steps between being seen and leaving, which say nothing of beds.</summary>
    public static readonly NamePattern OtherStep = Times(
        "disposition dispo dispositiondecision decision clinicallyreadytoproceed treatmentend providerend serviceend dischargeorder");

    public static readonly NamePattern TimeToTriage = Elapsed(SinceArrival(TriageStems));

    public static readonly NamePattern Wait = Elapsed($"totalwait wait waiting waited {SinceArrival(SeenStems)}");

    public static readonly NamePattern TimeToRequest = Elapsed(SinceArrival(RequestStems));

    public static readonly NamePattern Stay = Elapsed(
        "los lengthofstay lov lengthofvisit visitlength staylength stay visitduration timeindepartment timeined timeiner timeinae "
        + $"timeinsystem timespent {SinceArrival(DepartureStems)} duration dur totaltime");

    public static IEnumerable<NamePattern> All => [Arrival, AnyTime, Triage, Seen, Admit, Request, Departure, Wait, Stay];

    /// <summary>Whether a name is that of a length of time, whatever its unit.</summary>
    public static bool SoundsElapsed(string name) => ElapsedPattern().IsMatch(CellParser.Phrase(name));

    /// <summary>Whether a name says that it is the ED's, where a table has the hospital's times too.</summary>
    public static bool IsOfEmergencyDepartment(string name) =>
        CellParser.Words(name).Any(word => word is "ed" or "er" or "ec" or "ae" or "emergency");

    private static NamePattern Times(string stems) => new(stems, Before, After);

    private static NamePattern Elapsed(string stems) =>
        new(stems, before: $"{ColumnNames.Prefixes} total actual minutes hours", after: $"time duration in ed er {UnitWords}");

    private static string SinceArrival(string stems) =>
        NamePattern.Pairs("doorto arrivalto timeto timetofirst minutesto minsto hoursto waitto waitfor", stems) + " "
        + NamePattern.Pairs(stems, "timesincearrival wait");

    [GeneratedRegex(@"wait|length|duration|elapsed|since|spent|\b(ed)?(los|lov|dur|stay|to|total)\b|\btime in \w")]
    private static partial Regex ElapsedPattern();
}
