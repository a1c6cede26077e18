namespace Hospital.Host.Access;

/// <summary>One version of the access file. A request is judged from start to end by the one that was in force when it came.</summary>
/// <param name="Rules">What the file says.</param>
/// <param name="Replaced">Is cancelled when an edit is taken up.</param>
internal sealed record AccessInForce(AccessRules Rules, CancellationToken Replaced)
{
    /// <summary>Null where there is no access file, and so only this machine is served.</summary>
    public static AccessInForce? Of(HttpContext context) => context.Features.Get<AccessInForce>();

    public static AccessRules? RulesOf(HttpContext context) => Of(context)?.Rules;
}
