using Hospital.DecisionEngine.State;
using Hospital.Policies.Durations;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using NodaTime;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Outlook;

/// <summary>Draws the hours until a live unit's beds come free, given all that is known of each.</summary>
internal sealed class TimeLeft(OutlookCensus census, Unit model, Random random)
{
    // These are assumptions, since no model has them. The ranges' own record shows it if they are far out.
    private const double ShareWhoGoAsExpected = 0.8;
    private const double LatenessPerHourOfStay = 0.125;
    private const double MaxUsualLatenessHours = 1;
    private const double SpreadPerHourAhead = 0.1;
    private const double UsualCleaningHours = 0.5;
    private const double MinBoardingHours = 1;

    private const int MaxDraws = 20;

    private readonly double _hourOfWeek = census.HourOfWeek;

    /// <summary>For a patient in a bed who is not a boarder.</summary>
    public double OfStay(Patient patient)
    {
        if (patient.Stay.ExpectedDischargeAt is { } expectedAt && random.NextDouble() < ShareWhoGoAsExpected)
            return UntilExpectedDischarge(patient.Class, expectedAt);

        return OfStay(patient.Class, census.HoursSince(patient.Stay.AdmittedAt!.Value));
    }

    public double OfStay(int patientClass, double hoursSoFar)
    {
        var stay = model.Classes[patientClass].RequiredStay();
        return model.Classes[patientClass].DischargeHours is { } dischargeHours
            ? UntilDischargeHour(stay, dischargeHours, hoursSoFar)
            : stay.DrawRest(hoursSoFar, random);
    }

    /// <summary>For a boarder whose next unit cannot be simulated: on average, as long again.</summary>
    public double OfBoarding(OutgoingRequest request) =>
        new Exponential(Math.Max(MinBoardingHours, census.HoursSince(request.Since))).Draw(random);

    /// <summary>A cleaning that has overrun has, on average, half as long again to go.</summary>
    public double OfCleaning(BedInCleaning bed)
    {
        var usualHours = model.TurnoverMinutes > 0 ? model.TurnoverMinutes / MinutesPerHour : UsualCleaningHours;
        var hoursSoFar = census.HoursSince(bed.Since);
        return hoursSoFar < usualHours ? usualHours - hoursSoFar : new Exponential(hoursSoFar / 2).Draw(random);
    }

    /// <summary>Patients go somewhat later than expected, and the further ahead that is, the less sure.</summary>
    private double UntilExpectedDischarge(int patientClass, Instant expectedAt)
    {
        var usualLateness = Math.Min(MaxUsualLatenessHours, LatenessPerHourOfStay * model.Classes[patientClass].RequiredStay().MeanHours);
        var hoursAhead = Math.Max(0, (expectedAt - census.At).TotalHours);
        var lateness = Math.Max(usualLateness, census.HoursSince(expectedAt));
        return new Lognormal(hoursAhead + lateness, lateness + (SpreadPerHourAhead * hoursAhead)).Draw(random);
    }

    /// <summary>
    /// The model's stay gives only the date. So one that ended earlier today may still be in the bed, and one whose hour has passed
    /// cannot be, and is drawn again.
    /// </summary>
    private double UntilDischargeHour(Distribution stay, DischargeHours dischargeHours, double hoursSoFar)
    {
        var admittedAt = _hourOfWeek - hoursSoFar;
        var hoursByMidnight = hoursSoFar - (_hourOfWeek % HoursPerDay);
        var atLeast = hoursByMidnight < HoursPerDay ? 0 : hoursByMidnight;
        var hoursLeft = 0.0;
        for (var draw = 0; draw < MaxDraws; draw++)
        {
            var stayHours = atLeast + stay.DrawRest(atLeast, random);
            hoursLeft = DischargeHours.EndOfStay(admittedAt, stayHours, dischargeHours.Draw(random)) - _hourOfWeek;
            if (hoursLeft >= 0)
                return hoursLeft;
        }

        // They have outstayed the model, and go at that hour on the next day that has it.
        return (hoursLeft % HoursPerDay) + HoursPerDay;
    }
}
