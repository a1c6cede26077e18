using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Entries;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Training.Outlook;

/// <summary>The model that an outlook simulates, and the policies under which it does.</summary>
internal sealed record OutlookRules(Unit Model, IPriorityPolicy Priority, IStaffingPolicy Staffing)
{
    // By unit. Reading a policy's file can take longer than the runs.
    private static readonly ConditionalWeakTable<SiteConfiguration, ConcurrentDictionary<string, OutlookRules?>> Known = [];

    /// <returns>Null where the unit has no model.</returns>
    public static OutlookRules? Of(OutlookCensus census) =>
        Known.GetOrCreateValue(census.Configuration).GetOrAdd(census.Unit.Id, static (_, unit) => Read(unit), census);

    /// <returns>Null unless the model is whole.</returns>
    public static OutlookRules? With(Unit? model, OutlookCensus census)
    {
        if (model is not { HasModel: true })
            return null;

        var priority = ReadPolicy<IPriorityPolicy>(census, PolicyKind.Priority);
        var staffing = ReadPolicy<IStaffingPolicy>(census, PolicyKind.Staffing);
        return new OutlookRules(model, priority, staffing);
    }

    private static OutlookRules? Read(OutlookCensus census) =>
        With(OutlookModel.Of(census.Site, census.Unit, census.Configuration), census);

    // A policy is read afresh, so that nothing is shared with the engine.
    private static TPolicy ReadPolicy<TPolicy>(OutlookCensus census, PolicyKind kind)
        where TPolicy : class, IPolicy
    {
        var setting = census.Configuration.Find(census.Unit.Id, kind)!;
        return new ActivePolicy<TPolicy>(census.Unit, kind, setting).Rule;
    }
}
