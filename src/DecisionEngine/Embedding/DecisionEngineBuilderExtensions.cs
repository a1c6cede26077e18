using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace Hospital;

/// <summary>Gives a hosted engine what is made in code.</summary>
public static class DecisionEngineBuilderExtensions
{
    /// <summary>
    /// Runs a site, in place of <see cref="DecisionEngineOptions.SiteFile"/>. Call it once for each site. Each has a journal of its own,
    /// and an <see cref="IDecisionEngine"/> that is a keyed service under the site's id.
    /// </summary>
    public static DecisionEngineBuilder AddSite(this DecisionEngineBuilder engine, SiteDefinition site)
    {
        ArgumentNullException.ThrowIfNull(engine);
        ArgumentNullException.ThrowIfNull(site);

        engine.Services.Configure<DecisionEngineOptions>(options => options.Sites = [.. options.Sites ?? [], site.Site]);
        return engine;
    }

    /// <summary>Gives every site of this host a policy of your own, also those from files. It runs in the units that name it.</summary>
    public static DecisionEngineBuilder AddPolicy(this DecisionEngineBuilder engine, CustomPolicy policy)
    {
        ArgumentNullException.ThrowIfNull(engine);
        ArgumentNullException.ThrowIfNull(policy);

        engine.Services.Configure<DecisionEngineOptions>(options => options.CustomRules.Add(policy.ToRule()));
        return engine;
    }
}
