using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Hl7;

/// <summary>Checks the fields whose text is kept as an id or a name.</summary>
internal static class AdtFields
{
    public static string CheckedName(string value, string fieldName)
    {
        if (!FeedText.IsValidName(value))
            throw new InvalidInputException($"{fieldName} is over {FeedText.MaxNameLength} characters, or holds a control character.");

        return value;
    }

    public static FeedPlace ReadPlace(Hl7Segment segment, int field, string fieldName)
    {
        var unit = CheckedName(segment[field, component: 1], fieldName);
        var room = CheckedName(segment[field, component: 2], fieldName);
        var bed = CheckedName(segment[field, component: 3], fieldName);
        return new FeedPlace(unit, room, bed);
    }
}
