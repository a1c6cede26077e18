using System.Text.Json.Nodes;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Statistics;
using Hospital.Training.Visits;

namespace Hospital.Training.Fitting;

/// <summary>Estimates one class's arrivals, triage, stay, slowdown and patience. With too few visits, all classes are pooled.</summary>
/// <param name="log">The unit's history, with its delays before a call.</param>
/// <param name="patientClass">The class's index.</param>
/// <param name="refit">Replaces stated values too, where the class has enough data of its own.</param>
internal sealed class ClassFit(VisitLog log, int patientClass, bool refit)
{
    private const int MinStays = 30;
    private const int MinLeavers = 10;
    private const double MinTriageHours = 1 / 60.0;

    private readonly PatientClass _stated = log.Unit.Classes[patientClass];
    private readonly List<Visit> _visits =
        [.. log.Visits.Where(visit => visit.Class == patientClass).Select(visit => visit.UntilRequest())];

    /// <summary>Whether discharge hours are looked for where none are stated.</summary>
    public bool FindsDischargeHours { get; init; }

    public void WriteTo(SiteSection section, ArrivalFit arrivals, PatienceShape? patienceShape)
    {
        if (_stated.Arrivals is null || refit)
            WriteArrivals(section, arrivals.Rates(patientClass));

        if (_stated.Triage is null || refit)
            WriteTriage(section);

        if (_stated.Stay is null || (refit && Stays(_visits).Ended >= MinStays))
            WriteStayAndSlowdown(section);

        WritePatienceTo(section, patienceShape);
    }

    public void WritePatienceTo(SiteSection section, PatienceShape? shape)
    {
        if (_stated.Patience is null || (refit && _visits.Count(visit => visit.LeftUnseen) >= MinLeavers))
            WritePatience(section, shape);
    }

    private static void WriteDistribution(SiteSection section, string key, JsonObject distribution, string basis) =>
        section.Set(key, distribution, $"{distribution["distribution"]}, mean {distribution["meanHours"]} h", basis);

    private static void WriteSlowdown(SiteSection section, SlowdownFit fit)
    {
        var basis = $"{fit.Slope.Text()} h of stay for each hour waited, over {MessageText.Count(fit.Stays, "stay")}. "
            + "An association, not a cause.";
        if (fit.Slowdown is not { } slowdown)
        {
            section.ExplainAbsence("slowdown", "none", basis);
            return;
        }

        var json = new JsonObject { ["hoursPerHourWaited"] = slowdown.HoursPerHourWaited, ["upToHours"] = slowdown.UpToHours };
        section.Set("slowdown", json, $"{slowdown.HoursPerHourWaited} h for each waited", basis);
    }

    private static DischargeHours? WriteDischargeHours(SiteSection section, DischargeHoursFit fit)
    {
        if (fit.DailyPattern() is not { } counts)
            return null;

        var peak = Array.IndexOf(counts, counts.Max());
        var basis = $"{MessageText.Count(fit.Discharges, "discharge")} by hour from midnight, which the lengths of stay do not explain.";
        section.Set("dischargeHours", new JsonArray([.. counts.Select(count => (JsonNode)count)]), $"most from {peak:00}:00", basis);
        return DischargeHours.FromWeights(counts);
    }

    private void WriteArrivals(SiteSection section, double[] rates)
    {
        var transfers = _visits.Count(visit => visit.CameByTransfer);
        if (transfers > 0 && transfers == _visits.Count)
        {
            section.Set("arrivalsPerHour", 0, "none of its own", $"All {transfers:N0} came from other units, by \"next\".");
            return;
        }

        var besides = transfers == 0 ? "" : $", besides {transfers:N0} from other units";
        var basis = $"{MessageText.Count(_visits.Count - transfers, "arrival")}{besides}. A row for each day from Monday.";
        section.Set("arrivalsPerHour", SignificantFigures.RoundedArray(rates), $"{rates.Average():G3} on average", basis);
    }

    private void WriteTriage(SiteSection section)
    {
        var hours = _visits.ConvertAll(visit => visit.CallableHour - visit.ArrivalHour);
        if (hours.Count < MinStays || hours.Average() < MinTriageHours)
            return;

        var sample = new CensoredSample(hours.Select(duration => new ObservedDuration(duration, Ended: true)));
        var basis = $"From arrival until a bed could be had in a quiet hour, over {MessageText.Count(hours.Count, "visit")}.";
        WriteDistribution(section, "triage", DurationFit.Stay(sample), basis);
    }

    private void WriteStayAndSlowdown(SiteSection section)
    {
        if (_stated.Slowdown is not null)
        {
            WriteStay(section, _stated.Slowdown as Slowdown.ByWait);
            return;
        }

        var fit = SlowdownFit.Of(_visits);
        WriteStay(section, fit?.Slowdown);
        if (fit is not null)
            WriteSlowdown(section, fit);
    }

    private void WriteStay(SiteSection section, Slowdown.ByWait? slowdown)
    {
        var stays = Stays(WithStaysToDraw(section), slowdown);
        var ended = MessageText.Count(stays.Ended, "ended stay");
        var everybody = log.Visits.Select(visit => visit.UntilRequest());
        if (stays.Ended >= MinStays)
            WriteDistribution(section, "stay", DurationFit.Stay(stays), $"{ended}, and {stays.Count - stays.Ended} still open.");
        else
            WriteDistribution(section, "stay", DurationFit.Stay(Stays(everybody)), $"Only {ended}, so all classes are pooled.");
    }

    /// <summary>Discharge hours change the stays that are drawn, so the two are fitted together.</summary>
    private IEnumerable<Visit> WithStaysToDraw(SiteSection section)
    {
        var mayFind = FindsDischargeHours && !log.Unit.Preemptive && _stated.Slowdown is not Slowdown.ByCrowd;
        if (_stated.DischargeHours is null && !mayFind)
            return _visits;

        var fit = new DischargeHoursFit(log, _visits);
        var hours = _stated.DischargeHours ?? WriteDischargeHours(section, fit);
        return hours is null ? _visits : fit.WithStaysToDraw(_visits, hours);
    }

    private void WritePatience(SiteSection section, PatienceShape? shape)
    {
        var waits = CensoredSample.OfPatience(log, _visits);
        var leavers = $"{waits.Ended:N0} of {waits.Count:N0} left unseen";
        if (waits.Ended >= MinLeavers)
        {
            WriteDistribution(section, "patience", DurationFit.Patience(waits, shape), $"{leavers}.");
            return;
        }

        // A protected class is not taken to leave as the others do. Nor is one with many visits and no leaver.
        var mayPool = !_stated.Protected && (waits.Ended > 0 || _visits.Count < MinStays);
        var pooled = mayPool ? CensoredSample.OfPatience(log, log.Visits) : null;
        if (pooled is { Ended: >= MinLeavers })
            WriteDistribution(section, "patience", DurationFit.Patience(pooled, shape), $"{leavers}, so all classes are pooled.");
        else
            section.ExplainAbsence("patience", "nobody leaves", $"{leavers}.");
    }

    /// <summary>The stays as they would have been with no wait before them.</summary>
    private CensoredSample Stays(IEnumerable<Visit> visits, Slowdown.ByWait? slowdown = null)
    {
        var observed = visits.Where(visit => visit.WasAdmitted && !visit.DepartureIsGuessed);
        return new CensoredSample(observed.Select(visit => StayOf(visit, slowdown)));
    }

    private ObservedDuration StayOf(Visit visit, Slowdown.ByWait? slowdown)
    {
        var hours = (visit.HasEnded ? visit.DepartureHour : log.KnownUntilHour) - visit.AdmissionHour;
        if (slowdown is not null)
            hours -= slowdown.HoursPerHourWaited * Math.Min(visit.WaitHours, slowdown.UpToHours);

        return new ObservedDuration(Math.Max(0, hours), visit.HasEnded);
    }
}
