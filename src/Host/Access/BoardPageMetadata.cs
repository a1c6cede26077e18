namespace Hospital.Host.Access;

/// <summary>Marks a route that people open in a browser.</summary>
internal sealed class BoardPageMetadata;
