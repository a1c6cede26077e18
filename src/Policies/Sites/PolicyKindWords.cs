namespace Hospital.Policies.Sites;

internal static class PolicyKindWords
{
    /// <summary>The kind's key in a site file.</summary>
    public static string Word(this PolicyKind kind) => kind == PolicyKind.Priority ? "priority" : "staffing";
}
