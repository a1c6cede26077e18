using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <param name="Id">From the sender, the control id and the content. Its events' ids are <c>Id/Trigger/kind</c>.</param>
/// <param name="Trigger">Such as A01.</param>
/// <param name="SentAt">MSH-7.</param>
/// <param name="RecordedAt">EVN-2.</param>
/// <param name="OccurredAt">EVN-6, which in a cancellation is the time of what it cancels.</param>
internal sealed record AdtHeader(string Id, string Trigger, Instant SentAt, Instant RecordedAt, Instant OccurredAt);

/// <summary>An ADT message about visits, which becomes events in the light of what each visit has already been through.</summary>
internal sealed record AdtMessage(AdtHeader Header, IReadOnlyList<AdtVisit> Visits, FeedRules Rules) : IPendingMessage
{
    private static readonly string[] Moves = ["A02", "A06", "A07", "A17"];
    private static readonly string[] Cancellations = ["A11", "A12", "A13"];
    private static readonly string[] Merges = ["A40", "A41", "A42", "A47", "A50"];

    public Instant? SentAt => Header.SentAt;

    public static bool IsMerge(string trigger) => Merges.Contains(trigger);

    public void Resolve(IFeedContext context)
    {
        foreach (var (index, visit) in Visits.Index())
        {
            var prefix = $"{Header.Id}{(index == 0 ? "" : $"+{index}")}";
            var track = new VisitEventBuilder(context, visit.Key.Resolve(context), kind => $"{prefix}/{Header.Trigger}/{kind}");

            // What these do depends on what stands, so a resend must not do it again.
            if ((Cancellations.Contains(Header.Trigger) || IsMerge(Header.Trigger))
                && context.History.Find($"{prefix}/{Header.Trigger}/cancel-0") is { } done)
            {
                context.Add(done);
            }
            else if (IsMerge(Header.Trigger))
            {
                new VisitMerge(context, prefix, Header).Apply(track, visit.MergedFrom?.Resolve(context));
            }
            else
            {
                if (visit.Unnumbered is { } before && Header.Trigger != "A04" && !track.Told.Any())
                    new VisitMerge(context, $"{prefix}n", Header).Adopt(track, before.Resolve(context));
                Apply(track, visit, context);
            }
        }
    }

    /// <summary>What the events of one message share.</summary>
    public static string Group(UnitEvent read) => read.Id[..Math.Max(0, read.Id.LastIndexOf('/'))];

    public static string TriggerOf(UnitEvent read) => read.Id.Split('/') is [_, var trigger, _] ? trigger : "A08";

    private void Apply(VisitEventBuilder track, AdtVisit visit, IFeedContext context)
    {
        if (Header.Trigger is "A12" or "A13")
        {
            Predicate<VisitEvent> isUndone = Header.Trigger == "A12" ? read => Moves.Contains(TriggerOf(read)) : IsDeparture;
            track.Retract(Cancelled(track.Standing, isUndone), Header.RecordedAt);
        }

        var where = Locate(track, visit, context);
        var acuity = Rules.Class(where?.Unit ?? track.Open?.Unit, visit.Acuity.Code, visit.Acuity.Wording, context);
        switch (Header.Trigger)
        {
            case "A03":
                track.Classify(acuity, Instant.Min(visit.Acuity.At ?? Instant.MaxValue, visit.LeftAt ?? Header.OccurredAt));
                Depart(track, visit, where, acuity, context);
                return;
            case "A11":
                CancelAdmission(track);
                return;
            case "A12" or "A13":
                // The place is where the patient now is, which may not be where they were.
                if (where is not null)
                    track.Move(
                        where,
                        Instant.Max(Header.RecordedAt, Header.SentAt),
                        acuity,
                        explicitly: Header.Trigger == "A13" && (where.InBed || track.Open?.Stay.AdmittedAt is null));
                break;
            case "A08" when track.Open is null && IsOver(track, visit):
                // Records are updated for days after a patient has gone.
                return;
            case "A08" when visit.LeftAt is { } left && (track.Open is not var (_, stay) || EndsStay(track, stay, left)):
                Depart(track, visit, where, acuity, context);
                return;
            case "A01" or "A04" when where is null && track.Open is null:
                context.CountUnmapped("ignored message", $"ADT^{Header.Trigger} at a visiting place");
                return;
            default:
                Place(track, visit, where, acuity);
                break;
        }

        track.Classify(acuity, visit.Acuity.At ?? Header.OccurredAt);
    }

    /// <summary>With no place given, the patient stays where they are, or else PV1-2 names the unit.</summary>
    private PatientLocation? Locate(VisitEventBuilder track, AdtVisit visit, IFeedContext context)
    {
        var (unit, room, bed) = visit.Place;
        var open = track.Open?.Unit;
        if (unit.Length > 0)
            return Rules.Locate(unit, room, bed, context);
        var classIsPlace = Rules.Map.Places.IsEmpty || Rules.RuleFor(visit.PatientClass) is not null
            || Rules.UnitNamed(visit.PatientClass) is not null;
        if (open is not null && !(classIsPlace && Header.Trigger is "A01" or "A06" or "A07"))
            return room + bed == "" ? null : Rules.Locate(open, room, bed, context);
        return Rules.Locate(visit.PatientClass, room, bed, context);
    }

    /// <summary>It was discharged, cancelled or merged away. One that goes by the patient's id comes again with a later arrival.</summary>
    private static bool IsOver(VisitEventBuilder track, AdtVisit visit) => track.Standing is [_, ..] standing
        ? standing.Exists(read =>
            IsDeparture(read) && !read.Id.EndsWith(VisitEventBuilder.Exit, StringComparison.Ordinal) && !(read.At < visit.ArrivedAt))
        : track.Told.Any();

    private static bool IsDeparture(UnitEvent read) => read is Discharge or LeftUnseen;

    // PV1-45 often outlives a discharge that was cancelled.
    private bool EndsStay(VisitEventBuilder track, Stay stay, Instant left) =>
        left >= stay.LastAt && left <= Header.SentAt && track.Told.Count(IsDeparture) == track.Standing.Count(IsDeparture);

    private void Place(VisitEventBuilder track, AdtVisit visit, PatientLocation? where, string? acuity)
    {
        if (where is null)
            return;

        // PV1-44 is when the whole visit began, which is this stay's start only if it is the visit's first.
        var (registers, moves) = (Header.Trigger is "A01" or "A04", Moves.Contains(Header.Trigger));
        var isFirst = track.Open is null && !(moves && where.InBed)
            && !track.Standing.Exists(read => read.At >= visit.ArrivedAt && TriggerOf(read) != "A03");
        var began = isFirst ? visit.ArrivedAt : null;
        var registeredAt = Header.Trigger == "A04" ? visit.ArrivedAt ?? Header.OccurredAt : Header.OccurredAt;
        var inBedAlready = track.Open is var (unit, stay) && unit == where.Unit && stay.AdmittedAt is not null;
        if (began is { } start && (registers || !where.InBed))
        {
            track.Move(where, start, acuity, explicitly: true);
        }
        else if (registers && inBedAlready && !where.InBed)
        {
            // An update came first, or the patient is admitted without moving. It is recorded, since a cancellation may follow.
            track.Arrive(where.Unit!, registeredAt, null);
        }
        else
        {
            var at = !where.InBed && track.Open?.Unit == where.Unit ? registeredAt : Header.OccurredAt;
            track.Move(where, at, acuity, explicitly: registers || (moves && (where.InBed || visit.Place.Unit.Length > 0)));
            if (began < Header.OccurredAt && where.Unit is not null)
                track.Arrive(where.Unit, began.Value, null);
        }
    }

    private void Depart(VisitEventBuilder track, AdtVisit visit, PatientLocation? where, string? acuity, IFeedContext context)
    {
        var at = visit.LeftAt ?? Header.OccurredAt;
        if (track.Open is null && visit.ArrivedAt is { } came && came <= at && where?.Unit is { } unit && track.Standing.Count == 0)
            track.Arrive(unit, came, acuity);

        // A unit's own discharge may come after the next unit's admission, and must not end that.
        if (where?.Unit is { } left && track.Open?.Unit != left && track.Open is not null
            && track.Standing.Exists(read => read.Unit == left))
            return;

        // A departure is often backdated to before an update, which would otherwise bring the patient back.
        if (track.Open is var (_, stay) && stay.LastAt - at > Duration.FromSeconds(1) && stay.ArrivedAt <= Header.SentAt)
        {
            at = Instant.Max(at, stay.ArrivedAt);
            track.Retract(
                track.Standing.Where(read => read is Admission or Arrival && read.At > at && read.At <= Header.SentAt), Header.RecordedAt);
        }

        track.Close(at, Rules.MeansLeftUnseen(visit.Outcome, track.Open?.Stay.AdmittedAt is not null, context), where?.Unit);
    }

    /// <summary>An admission after a registration is undone alone. Otherwise the visit never happened.</summary>
    private void CancelAdmission(VisitEventBuilder track)
    {
        var standing = track.Standing;
        var cancelled = Cancelled(standing, read => TriggerOf(read) is "A01" or "A04");
        var current =
            standing[(standing.FindLastIndex(read =>
                TriggerOf(read) == "A03" && read is Discharge or LeftUnseen && read.At <= cancelled.FirstOrDefault()?.At) + 1)..];
        var alone = cancelled is [var first, ..] && TriggerOf(first) == "A01" && current.Exists(read => TriggerOf(read) == "A04");
        track.Retract(alone ? cancelled : current, Header.RecordedAt);
    }

    /// <summary>The events of one earlier message: the one at EVN-6, or else the latest.</summary>
    private List<VisitEvent> Cancelled(List<VisitEvent> standing, Predicate<VisitEvent> isOfKind)
    {
        var target = standing.FindLast(read => isOfKind(read) && Math.Abs((read.At - Header.OccurredAt).TotalSeconds) < 1)
            ?? standing.FindLast(isOfKind);
        return standing.FindAll(read =>
            read == target || (target is not null && Group(target).Length > 0 && Group(read) == Group(target) && read is not Triage));
    }
}
