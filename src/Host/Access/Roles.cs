namespace Hospital.Host.Access;

/// <summary>Who may do what. Each role is also the name of the policy that asks for it.</summary>
internal static class Roles
{
    public const string Viewer = "viewer";
    public const string Clinician = "clinician";
    public const string Feed = "feed";
    public const string Metrics = "metrics";
    public const string Administrator = "administrator";

    /// <summary>The policy that any role meets.</summary>
    public const string Any = "any";

    public static readonly string[] All = [Viewer, Clinician, Feed, Metrics, Administrator];

    /// <summary>A role, and those that come with it.</summary>
    public static string[] IncludedIn(string role) => role switch
    {
        Administrator => All,
        Clinician => [Clinician, Viewer, Metrics],
        Viewer => [Viewer, Metrics],
        _ => [role],
    };
}
