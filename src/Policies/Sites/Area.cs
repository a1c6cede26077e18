using System.Collections.Immutable;

namespace Hospital.Policies.Sites;

/// <summary>A part of a unit with beds and nurses of its own.</summary>
/// <param name="Id">Unique within the unit.</param>
/// <param name="Beds">The beds that are open unless the feed says otherwise.</param>
/// <param name="Nurses">Its part of the usual split.</param>
/// <param name="MinNurses">The fewest that a plan may give it.</param>
/// <param name="Classes">The classes that it takes.</param>
/// <param name="Skills">Each needs one nurse here who has it.</param>
internal sealed record Area(string Id, Beds Beds, int? Nurses, int MinNurses, ImmutableArray<int> Classes, ImmutableArray<string> Skills)
{
    public const int None = -1;
}
