using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using NodaTime;
using Status = global::Hl7.Fhir.Model.Encounter.EncounterStatus;

namespace Hospital.Adapters.Fhir;

/// <summary>One version of an Encounter. It adds what the visit's events lack, and takes back what it corrects.</summary>
internal sealed record PendingEncounter(string Visit, Status Status, FeedRules Rules, IReadOnlyDictionary<string, string> LocationNames)
    : IPendingMessage
{
    private static readonly PatientLocation Unmapped = new(null);

    public required Instant? SentAt { get; init; }

    public required (Instant? Start, Instant? End) Period { get; init; }

    public required IReadOnlyList<(Status Status, (Instant? Start, Instant? End) Period)> History { get; init; }

    public required IReadOnlyList<(string Id, string Display, (Instant? Start, Instant? End) Period)> Locations { get; init; }

    public required (string? Code, string? Wording) Priority { get; init; }

    public required string? Outcome { get; init; }

    private bool Waits => Status is Status.Arrived or Status.Triaged;

    public void Resolve(IFeedContext context)
    {
        // The same event may be told, taken back and told again, so ids are simply the next that are free.
        var made = -1;
        var track = new VisitEventBuilder(context, Visit, _ =>
        {
            while (context.History.Find($"fhir-{Visit}-{++made}") is not null)
                continue;
            return $"fhir-{Visit}-{made}";
        });
        var standing = track.Standing;
        var updated = SentAt ?? context.Now ?? Period.End ?? standing.LastOrDefault()?.At ?? Period.Start;
        if (Status is Status.Cancelled or Status.EnteredInError)
            track.Retract(standing, updated ?? default);
        else if (Status is Status.Planned or Status.Unknown)
            context.CountUnmapped("ignored message", $"Encounter that is {Status.ToString().ToLowerInvariant()}");
        else if (IsStale(track, context))
            context.Add(track.Told.First());
        else if ((Began(Status.Arrived) ?? Began(Status.Triaged) ?? Locations.Min(place => place.Period.Start)
            ?? Period.Start ?? Began(Status.InProgress)) is not { } came)
            context.Add(new RejectedMessage("the Encounter has no start in statusHistory, location.period or period."));
        else
            Reconcile(track, standing, Story(came, standing, updated ?? came, context), updated ?? came, context);

        // Nothing new is a duplicate.
        if (made < 0 && standing is [var known, ..])
            context.Add(known);
    }

    private static bool Same(VisitEvent one, VisitEvent other) => one.GetType() == other.GetType()
        && (one.At, one.Unit) == (other.At, other.Unit)
        && ((one as Admission)?.Area, (one as Admission)?.Bed) == ((other as Admission)?.Area, (other as Admission)?.Bed);

    /// <summary>Something is known of the visit from after this version was written.</summary>
    private bool IsStale(VisitEventBuilder track, IFeedContext context) => Status != Status.Finished
        && track.Told.SelectMany(read => context.History.About(EventKey.RetractionsOf(read.Id)).Append(read)).Any(read => read.At > SentAt);

    private Instant? Began(Status status) => History.Where(step => step.Status == status).Min(step => step.Period.Start);

    private void Reconcile(VisitEventBuilder track, List<VisitEvent> standing, List<VisitEvent> story, Instant updated, IFeedContext context)
    {
        // An older version that comes late tells nothing new. A version from after the departure that has the patient here undoes it.
        var fresh = story.FindAll(told => !standing.Exists(known => Same(known, told)));
        var ended = standing.LastOrDefault() is Discharge or LeftUnseen && track.Open is null && Status != Status.Finished;
        if (ended && !(SentAt > standing[^1].At && standing.Count > story.Count))
            return;

        // Wording with no code is free text, unless it names a class.
        var wording = Priority.Wording is { } text && TriageScale.IsLevel(text) ? text : null;
        var acuity = Rules.Class(story.LastOrDefault()?.Unit, Priority.Code ?? wording, Priority.Wording, context);
        if (fresh.Count > 0 || ended)
            track.Retract(standing.Where(known => known is not Triage && !story.Exists(told => Same(known, told))), updated);
        foreach (var told in fresh.Where(told => told is not (Discharge or LeftUnseen) || told != story[^1]))
            track.Tell(told);
        track.Classify(
            acuity, standing.Count == 0 || track.Open?.Stay.Class is null
                ? Began(Status.Triaged) ?? (standing.Count == 0 ? Instant.MinValue : Latest())
                : Latest());
        if (fresh.LastOrDefault() is Discharge or LeftUnseen && fresh[^1] == story[^1])
            track.Tell(fresh[^1]);

        Instant Latest() => Status == Status.Finished && story is [.., var last] ? last.At : updated;
    }

    /// <summary>The visit's events as this version tells them. Where it gives no time, what earlier versions showed is kept.</summary>
    private List<VisitEvent> Story(Instant came, List<VisitEvent> standing, Instant updated, IFeedContext context)
    {
        var places = Locations.Select(place => (At: place.Period.Start, Where: Locate(place.Id, place.Display, context)))
            .Where(place => place.Where is not null).ToList();

        // Locations nest, so an unmapped bed within a mapped ward moves nobody.
        var mapped = places.Where(place => place.Where!.Unit is not null).Select(place => place.At).ToList();
        places.RemoveAll(place => ReferenceEquals(place.Where, Unmapped) && mapped.Contains(place.At));
        var timed = places.Exists(place => place.At is not null);
        var steps = places.Where(place => place.At is not null)
            .Select(place => (At: Instant.Max(came, place.At!.Value), Where: place.Where!)).OrderBy(step => step.At).ToList();
        if (!timed)
        {
            steps.AddRange(standing.Where(read => read is Admission or Arrival).Select(read =>
                (Instant.Max(came, read.At),
                    new PatientLocation(read.Unit, read is Admission, (read as Admission)?.Area, (read as Admission)?.Bed))));
            if (places is [.., var now] && steps.LastOrDefault().Where != now.Where)
                steps.Add((steps.Count == 0 ? came : Instant.Min(updated, Period.End ?? updated), now.Where!));
        }

        if (steps.Count == 0 && Rules.DefaultUnit is null)
            context.Add(new RejectedMessage("the Encounter has no location, and the site has several units."));
        if (steps.Count == 0)
            steps.Add((came, new PatientLocation(Rules.DefaultUnit, InBed: true)));

        // A version that lists only the present place does not erase the wait before it.
        if (History.Count == 0 && standing is [Arrival first, ..] && first.Unit == steps[0].Where.Unit && first.At >= Period.Start)
            came = Instant.Min(came, first.At);

        var left = Status == Status.Finished
            && Rules.MeansLeftUnseen(Outcome, hadBed: History.Count == 0 || Began(Status.InProgress) is not null, context);
        var bedded = Began(Status.InProgress) ?? (Waits || left ? null
            : standing.Find(read => read is Admission)?.At
            ?? (History.Count > 0 ? (Status == Status.Finished ? null : History.Max(step => step.Period.End) ?? updated)
                : timed ? steps.Where(step => step.Where.InBed).Min(step => (Instant?)step.At)
                : standing.Count == 0 ? came : Status == Status.Finished ? null : updated));

        // An end that is only a date, or simply wrong, may be before the start.
        Instant? ended = Status != Status.Finished ? null : Ended(updated) >= came ? Ended(updated) : Instant.Max(came, updated);
        return Tell(came, steps, bedded, placesDecide: timed || places.Count > 0, ended, left);
    }

    private Instant Ended(Instant updated) => Began(Status.Finished)
        ?? History.OrderBy(step => step.Period.Start).LastOrDefault().Period.End
        ?? Locations.OrderBy(place => place.Period.Start).LastOrDefault().Period.End ?? Period.End ?? updated;

    private List<VisitEvent> Tell(
        Instant came, List<(Instant At, PatientLocation Where)> steps, Instant? bedded, bool placesDecide, Instant? ended, bool left)
    {
        steps[0] = (came, steps[0].Where);
        if (bedded is { } at && !steps.Exists(step => step.At == at))
            steps.Insert(
                steps.FindLastIndex(step => step.At < at) + 1,
                (Instant.Max(at, came), steps.FindLast(step => step.At < at).Where ?? steps[0].Where));

        var (story, here) = (new List<VisitEvent>(), new PatientLocation(null));
        foreach (var (time, place) in steps.Where(step => !(step.At > ended)))
        {
            var next = time >= bedded && (place.InBed || !placesDecide || time == bedded)
                ? place with { InBed = true }
                : new PatientLocation(place.Unit);
            if (here.Unit is not null && here.Unit != next.Unit)
                story.Add(new Discharge { Id = "", At = time, Unit = here.Unit, Visit = Visit });
            if (next.Unit is not null && here.Unit != next.Unit)
                story.Add(new Arrival { Id = "", At = time, Unit = next.Unit, Visit = Visit });
            if (next is { Unit: not null, InBed: true } && next != here)
                story.Add(new Admission { Id = "", At = time, Unit = next.Unit, Visit = Visit, Area = next.Area, Bed = next.Bed });
            here = next.InBed || next.Unit != here.Unit ? next : here;
        }

        if (ended is { } end && here.Unit is not null)
            story.Add(left
                ? new LeftUnseen { Id = "", At = end, Unit = here.Unit, Visit = Visit }
                : new Discharge { Id = "", At = end, Unit = here.Unit, Visit = Visit });
        return story;
    }

    /// <summary>
    /// By its id, its name or its display, whichever the site file knows. With no site file, only a Location's name makes a unit.
    /// </summary>
    private PatientLocation? Locate(string id, string display, IFeedContext context)
    {
        var name = LocationNames.GetValueOrDefault(id, "");
        if (Rules.Site is null)
            return new PatientLocation(Rules.UnitNamed(name), InBed: true);

        string[] spellings = [.. new[] { id, name, display }.Where(spelling => spelling.Length > 0).DefaultIfEmpty("")];
        var known = Array.Find(spellings, spelling => Rules.RuleFor(spelling) is not null)
            ?? Array.Find(spellings, spelling => Rules.UnitNamed(spelling) is not null);

        // A display is free text, so only an id is ever listed as unmapped.
        return Rules.Locate(known ?? id, "", "", context) is { Unit: { } unit } where
            ? where with
            {
                InBed = Rules.RuleFor(known ?? id)?.Waiting != true,
                Bed = Array.Find(spellings, Rules.Site.FindUnit(unit)!.BedAreas.ContainsKey),
            }
            : Rules.RuleFor(known ?? id) switch { null => Unmapped, { Visiting: true } => null, _ => new PatientLocation(null) };
    }
}
