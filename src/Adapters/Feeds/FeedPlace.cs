namespace Hospital.Adapters.Feeds;

/// <summary>A place in the feed's own words. A part that the feed does not give is empty.</summary>
internal readonly record struct FeedPlace(string Unit, string Room = "", string Bed = "")
{
    public bool NamesUnit => Unit.Length > 0;

    public bool NamesRoomOrBed => Room.Length > 0 || Bed.Length > 0;
}
