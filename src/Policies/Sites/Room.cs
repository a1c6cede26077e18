namespace Hospital.Policies.Sites;

/// <summary>A room or bay. Beds with equal rooms stand together.</summary>
internal sealed record Room(string Name);
