using Hospital.DecisionEngine.Entries;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Network;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;

namespace Hospital.Training.Outlook;

/// <summary>Chooses the model that an outlook simulates.</summary>
internal static class OutlookModel
{
    /// <summary>The unit as the trainer last fitted it, which is fresher than the site file's; or else the site file's.</summary>
    /// <returns>Null for a connected unit that has not been fitted, and whose network cannot be simulated.</returns>
    public static Unit? Of(Site site, Unit unit, SiteConfiguration configuration)
    {
        if (LatestFit(unit, configuration) is not { } training)
            return FromSiteFile(site, unit);

        return WithEstimates(unit, UnitReader.Read(new JsonCursor(training.Model), site.Zone));
    }

    /// <summary>A unit with the beds and rules that are stated, and the rates and times that were fitted.</summary>
    public static Unit WithEstimates(Unit unit, Unit fitted)
    {
        return unit with
        {
            TurnoverMinutes = unit.TurnoverMinutes > 0 ? unit.TurnoverMinutes : fitted.TurnoverMinutes,
            StaffedBeds = unit.StaffedBeds ?? fitted.StaffedBeds,
            Areas = [.. unit.Areas.Select(area => WithEstimates(area, fitted))],
            Classes = [.. unit.Classes.Zip(fitted.Classes, WithEstimates)],
        };
    }

    private static Unit? FromSiteFile(Site site, Unit unit)
    {
        try
        {
            return StandAloneModel.Of(site, unit);
        }
        catch (PolicyNotApplicableException)
        {
            return null;
        }
    }

    /// <summary>Of the unit's stored policies that were fitted to data, the one whose data ends last.</summary>
    private static TrainingProvenance? LatestFit(Unit unit, SiteConfiguration configuration)
    {
        var stored = configuration.Policies.Where(policy => policy.Unit == unit.Id && IsFromStore(policy));
        var trainings = stored.Select(policy => TrainingProvenance.Of(PolicyFile.Read(policy.File!, unit, policy.Kind)));
        return trainings.Where(training => training?.To is not null).MaxBy(training => training!.To);
    }

    private static bool IsFromStore(PolicySetting policy) => policy is { Role: not PolicyRole.Configured, File: not null };

    private static Area WithEstimates(Area stated, Unit fitted)
    {
        var estimated = fitted.Areas.FirstOrDefault(area => area.Id == stated.Id);
        return stated with { StaffedBeds = stated.StaffedBeds ?? estimated?.StaffedBeds };
    }

    private static PatientClass WithEstimates(PatientClass stated, PatientClass fitted) => stated with
    {
        Arrivals = fitted.Arrivals,
        Triage = fitted.Triage ?? stated.Triage,
        Stay = fitted.Stay,
        Patience = fitted.Patience,
        Slowdown = fitted.Slowdown,
    };
}
