namespace Hospital.Policies.Sites;

/// <summary>A bed that the site file names.</summary>
/// <param name="Name">Unique in its unit, in any case.</param>
/// <param name="Room">Where it stands.</param>
internal sealed record Bed(string Name, Room Room)
{
    /// <summary>A bed that is listed by its name alone.</summary>
    public static Bed InRoomOfItsOwn(string name) => new(name, new Room(name));
}
