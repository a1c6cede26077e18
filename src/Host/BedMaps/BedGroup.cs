namespace Hospital.Host.BedMaps;

/// <summary>An area's beds; or those that the site file names for several areas together.</summary>
/// <param name="Name">The areas' names.</param>
/// <param name="Areas">Their indexes in the unit.</param>
/// <param name="Rooms">In the site file's order. Beds that are only counted are in rooms of their own.</param>
/// <param name="Unplaced">Where beds have names, the patients who are in none of them, as far as the feed says.</param>
/// <param name="Over">The patients for whom there is no bed: beyond the area's number, or the second in one bed.</param>
/// <param name="Doubt">Set where some beds are only <see cref="BedState.MaybeFree"/>.</param>
internal sealed record BedGroup(
    string Name,
    IReadOnlyList<int> Areas,
    IReadOnlyList<BedRoom> Rooms,
    IReadOnlyList<BedTile> Unplaced,
    IReadOnlyList<BedTile> Over,
    BedDoubt? Doubt)
{
    public IEnumerable<BedTile> Tiles => Rooms.SelectMany(room => room.Beds).Concat(Unplaced).Concat(Over);
}

/// <param name="Name">Null for a bed in a room of its own.</param>
/// <param name="Beds">At least one.</param>
internal sealed record BedRoom(string? Name, IReadOnlyList<BedTile> Beds);

/// <param name="LookEmpty">The named beds in which the feed has nobody.</param>
/// <param name="AreEmpty">How many of them are open and empty by the count.</param>
/// <param name="Free">How many of those have a nurse, and are not held.</param>
internal sealed record BedDoubt(int LookEmpty, int AreEmpty, int Free);
