using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Tables;

/// <summary>Turns the rows of a visit table into the events that a live feed would have sent.</summary>
internal sealed class RowEvents(Columns columns, FileImport found, DateOrder order, VisitIdGenerator visits)
{
    private readonly DateTimeZone _zone = found.Options.Zone;
    private readonly Dictionary<string, string?> _units = new(StringComparer.OrdinalIgnoreCase);

    public void Add(VisitRow row)
    {
        if (Array.Exists(row.Times, time => time?.Date is { } date && date.As(order) is null))
        {
            found.Reject(row.Line, $"a date does not exist with the {(order == DateOrder.DayFirst ? "day" : "month")} first.");
            return;
        }

        var arrival = Resolve(row, 0, notBefore: null)!.Value;
        var (triage, admission) = (Resolve(row, 1, arrival), Resolve(row, 2, arrival));
        var departure = Resolve(row, 3, admission > arrival && row.LeftUnseen != true ? admission : arrival);
        if (departure < arrival)
            found.Reject(row.Line, $"{columns.NameOf(ColumnRole.Departure)} is before {columns.NameOf(ColumnRole.Arrival)}.");
        else if (UnitOf(row) is { } unit)
            Emit(
                row,
                unit,
                arrival,
                Within(triage),
                row.LeftUnseen == true ? null : columns.Has(ColumnRole.Admission) ? Within(admission) : arrival,
                departure);

        Instant? Within(Instant? moment)
        {
            if (moment < arrival || moment > departure)
                found.Remark(row.Line, "a triage or admission outside its visit was moved to the visit's nearer end");
            return moment < arrival ? arrival : moment > departure ? departure : moment;
        }
    }

    private void Emit(VisitRow row, string unit, Instant arrival, Instant? triage, Instant? admission, Instant? departure)
    {
        var visit = visits.For(row.Visit, row.Line);
        var triagedLater = triage > arrival && row.Class is not null;
        var label = triagedLater ? null : row.Class;
        if (admission != arrival)
            Add(new Arrival { Id = $"{visit}/arrival", At = arrival, Unit = unit, Visit = visit, Class = label });
        if (triagedLater)
            Add(new Triage { Id = $"{visit}/triage", At = triage!.Value, Unit = unit, Visit = visit, Class = row.Class! });
        if (admission is { } admitted)
            Add(new Admission
            {
                Id = $"{visit}/admission",
                At = admitted,
                Unit = unit,
                Visit = visit,
                Class = admitted == arrival ? label : null,
                Area = row.Area,
            });

        // With no outcome to go by, a patient who went without ever having a bed left unseen.
        if (departure is { } gone)
        {
            Add(row.LeftUnseen ?? admission is null
                ? new LeftUnseen { Id = $"{visit}/departure", At = gone, Unit = unit, Visit = visit }
                : new Discharge { Id = $"{visit}/departure", At = gone, Unit = unit, Visit = visit });
        }

        void Add(UnitEvent made) => found.Add(made, row.Line);
    }

    private string? UnitOf(VisitRow row)
    {
        var site = found.Options.Site;
        if (!columns.Has(ColumnRole.Unit))
        {
            return found.Options.Unit ?? (site is null ? FileImport.NoUnit : site.Units is [var only] ? only.Id
                : throw found.Error("the table has no unit column, and the site has several units; choose one with --unit."));
        }

        if (row.Unit is not null && !_units.ContainsKey(row.Unit))
        {
            var id = CellParser.UnitId(row.Unit);
            _units[row.Unit] = site is null
                ? (id.Length > 0 ? id : null)
                : site.Units.FirstOrDefault(unit => unit.Id.Equals(id, StringComparison.OrdinalIgnoreCase))?.Id;
        }

        if (row.Unit is not null && _units[row.Unit] is { } known)
            return known;
        found.Reject(
            row.Line,
            $"{columns.NameOf(ColumnRole.Unit)} is "
                + $"{(row.Unit is null ? "empty" : $"{MessageText.Quote(row.Unit)}, which is not a unit of the site")}.");
        return null;
    }

    /// <summary>
    /// A time with no date is the next such time, except a triage or admission that is within the hour before the arrival.
    /// A time in a repeated hour is its first pass, unless that would put the visit out of order; one in a skipped hour moves forward.
    /// </summary>
    private Instant? Resolve(VisitRow row, int column, Instant? notBefore)
    {
        if (row.Times[column] is not var (date, time, offset))
            return null;
        if (time is null)
            found.Remark(row.Line, "a date with no time was taken as midnight");

        var local = (date ?? row.Times[0]!.Value.Date!).As(order)!.Value + (time ?? LocalTime.Midnight);
        var moment = At(local);
        var slip = ColumnNames.Times[column] == ColumnRole.Departure ? Duration.Zero : Duration.FromHours(1);
        return date is null && moment + slip < notBefore ? At(local.PlusDays(1)) : moment;

        Instant At(LocalDateTime written) => offset is { } stated ? written.WithOffset(stated).ToInstant()
            : _zone.MapLocal(written) is { Count: 2 } repeated && repeated.First().ToInstant() < notBefore ? repeated.Last().ToInstant()
            : _zone.AtLeniently(written).ToInstant();
    }
}
