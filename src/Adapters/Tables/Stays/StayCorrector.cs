using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Rows;
using NodaTime;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Keeps a stay's steps within it, settles whether the patient had a bed, and ends a stay that is over.</summary>
/// <param name="timesAdmissions">False for a table that does not say when patients got a bed, who are then in one from arrival.</param>
/// <param name="usualLengths">Of the table's stays that have a departure.</param>
/// <param name="import">Is told what was put right.</param>
internal sealed class StayCorrector(bool timesAdmissions, UsualLengths usualLengths, FileImport import)
{
    /// <summary>How many admissions were outside their visits.</summary>
    public int MovedAdmissions { get; private set; }

    /// <summary>How many stays had an outcome and no departure.</summary>
    public int AssumedDepartures { get; private set; }

    public Stay Correct(Stay written)
    {
        var stay = written with
        {
            Triage = WithinVisit(written.Triage, written),
            Admission = AdmissionOf(written),
            Request = RequestOf(written),
        };
        var isOver = stay.Labels.Outcome >= Outcome.UnknownCode;
        return stay.Departure is null && isOver ? stay with { Departure = AssumeDeparture(stay) } : stay;
    }

    private Instant? AdmissionOf(Stay stay)
    {
        if (stay.Labels.Outcome == Outcome.LeftUnseen)
            return null;
        if (!timesAdmissions)
            return stay.Arrival;

        var admission = WithinVisit(stay.Admission, stay);
        if (admission != stay.Admission)
            MovedAdmissions++;

        return admission;
    }

    private Instant? RequestOf(Stay stay)
    {
        if (stay.Request is not { } request || (request >= stay.Arrival && request <= (stay.Departure ?? Instant.MaxValue)))
            return stay.Request;

        import.NoteAtLine(stay.Line, "a bed request is outside its visit, which so counts as not having boarded");
        return null;
    }

    private Instant? WithinVisit(Instant? time, Stay stay)
    {
        if (time is not { } written)
            return null;

        var corrected = Instant.Min(Instant.Max(written, stay.Arrival), stay.Departure ?? Instant.MaxValue);
        if (corrected != written)
            import.NoteAtLine(stay.Line, "a triage or admission outside its visit was moved to the visit's nearer end");

        return corrected;
    }

    /// <summary>The median length leaves the table's figures as its other rows have them.</summary>
    private Instant AssumeDeparture(Stay stay)
    {
        AssumedDepartures++;
        import.NoteAtLine(stay.Line, "a row has an outcome and no departure, and was ended after the median length of any others");
        Instant?[] steps = [stay.Arrival + usualLengths.Of(stay.Labels.Outcome), stay.Triage, stay.Admission, stay.Request];
        return steps.Max()!.Value;
    }
}
