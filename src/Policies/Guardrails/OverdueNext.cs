using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Policies.Guardrails;

/// <summary>Guardrail: after the protected come patients who are past their class's longest allowed wait, the most overdue first.</summary>
internal readonly struct OverdueNext(Unit unit)
{
    /// <summary>A patient is overdue once past the limit, and not at it.</summary>
    private const double JustPastHours = 1.0 / NodaConstants.SecondsPerHour;

    private readonly IndexSet _limited = IndexSet.Where(unit.Classes, patientClass => patientClass.MaxWaitMinutes is not null);
    private readonly double[] _maxWaitHours = [.. unit.Classes.Select(MaxWaitHours)];

    /// <returns>Null if none of the candidates has an overdue patient.</returns>
    public int? Pick(IndexSet candidates, Occupancy occupancy, double nowHours)
    {
        int? mostOverdue = null;
        var mostHours = 0.0;
        foreach (var patientClass in candidates & _limited & occupancy.WaitingClasses)
        {
            var hours = HoursOverdue(patientClass, occupancy.FirstArrivalHours(patientClass), nowHours);
            if (hours > mostHours)
            {
                mostOverdue = patientClass;
                mostHours = hours;
            }
        }

        return mostOverdue;
    }

    /// <summary>When the next patient of some waiting classes will be overdue; infinite for never.</summary>
    public double NextOverdueHours(IndexSet classes, IUnitState state, double nowHours)
    {
        var earliest = double.PositiveInfinity;
        foreach (var patientClass in classes & _limited)
            earliest = Math.Min(earliest, NextOverdueHours(patientClass, state, nowHours));

        return earliest;
    }

    private static double MaxWaitHours(PatientClass patientClass) =>
        (patientClass.MaxWaitMinutes ?? double.PositiveInfinity) / NodaConstants.MinutesPerHour;

    private double NextOverdueHours(int patientClass, IUnitState state, double nowHours)
    {
        var patient = state.FirstInLine(patientClass);
        while (patient != IUnitState.Nobody)
        {
            var arrivalHours = state.ArrivalHours(patientClass, patient);
            if (HoursOverdue(patientClass, arrivalHours, nowHours) <= 0)
                return arrivalHours + _maxWaitHours[patientClass] + JustPastHours;

            patient = state.NextInLine(patientClass, patient);
        }

        return double.PositiveInfinity;
    }

    private double HoursOverdue(int patientClass, double arrivalHours, double nowHours) =>
        nowHours - arrivalHours - _maxWaitHours[patientClass];
}
