using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Advises on boarders whom staff have assigned a bed. Where they go is decided, so the only question is when.</summary>
internal sealed class AssignedBeds(UnitState state)
{
    /// <summary>The head of the queue.</summary>
    /// <param name="occupancy">A copy of the state's. Those who can be admitted are added, which sets their nurses aside.</param>
    /// <param name="now">The decision's time.</param>
    /// <param name="most">How many to list.</param>
    public QueuedPatient[] Advise(Occupancy occupancy, Instant now, int most) =>
        [.. state.Assigned.Take(most).Select(patient => Advise(patient, occupancy, now))];

    /// <summary>Adds a boarder to an occupancy, if nothing stands in their way.</summary>
    /// <returns>What does, as a clause that follows the bed's name; or null.</returns>
    public string? TryAdmit(Patient patient, Occupancy occupancy)
    {
        var area = AreaOf(patient);
        var obstacle = ObstacleInBed(patient, patient.Stay.Incoming!.Bed!) ?? ObstacleInStaffing(patient, area, occupancy);
        if (obstacle is null)
        {
            occupancy.AddBeds(area, +1);
            occupancy.Add(patient.Class, area, +1);
        }

        return obstacle;
    }

    private int AreaOf(Patient patient)
    {
        var request = patient.Stay.Incoming!;
        var area = state.Unit.FindArea(request.Area, request.Bed);
        return area == Area.None ? state.Occupancy.AreasOf(patient.Class).First : area;
    }

    private QueuedPatient Advise(Patient patient, Occupancy occupancy, Instant now)
    {
        var bed = patient.Stay.Incoming!.Bed;
        var obstacle = TryAdmit(patient, occupancy);
        return new QueuedPatient
        {
            Visit = patient.Stay.Visit,
            Class = patient.ClassLabel,
            NeedsTriage = patient.NeedsTriage,
            WaitedMinutes = patient.Stay.WaitedMinutes(now),
            Admit = obstacle is null,
            Area = state.Unit.Areas[AreaOf(patient)].Id,
            Bed = bed,
            Reason = new Reason(QueuedPatient.AssignedCode, $"Staff have assigned bed {bed}{obstacle}."),
        };
    }

    private string? ObstacleInBed(Patient patient, string bed)
    {
        if (state.Occupants.CountIn(bed) > 0)
            return ", which is still taken";
        if (!state.Capacity.Current.IsOpen(bed))
            return state.Capacity.Current.IsBeingCleaned(bed) ? ", which is being cleaned" : ", which is closed";
        if (state.Beds.CountAssignedTo(bed) > 1)
            return ", but to another patient too";

        return state.Suits(bed, patient) ? null : ", which does not suit their needs or their cohort";
    }

    private string? ObstacleInStaffing(Patient patient, int area, Occupancy occupancy)
    {
        if (!HasRoomWithKeptBed(patient, area, occupancy))
            return occupancy.HasNurse(area, patient.Class) ? ", but the area has no open bed to spare" : ", but no nurse is free there";

        var nursesAreLimited = occupancy.UnitNurses != Occupancy.NoLimit;
        var protectedClasses = IndexSet.Where(state.Unit.Classes, patientClass => patientClass.Protected);
        var isOutranked = !protectedClasses.Has(patient.Class) && !(protectedClasses & occupancy.WaitingClasses).IsEmpty;
        return nursesAreLimited && isOutranked ? ", but a protected patient has first call on the nurses" : null;
    }

    /// <summary>The occupancy counts an assigned bed as closed.</summary>
    private bool HasRoomWithKeptBed(Patient patient, int area, Occupancy occupancy)
    {
        if (occupancy.PatientsIn(area) >= state.Beds.BedCountOf(area) || occupancy.UnitPatients >= state.Beds.UnitBedCount())
            return false;

        occupancy.AddBeds(area, +1);
        var hasRoom = occupancy.HasRoom(area, patient.Class);
        occupancy.AddBeds(area, -1);
        return hasRoom;
    }
}
