namespace Hospital.DecisionEngine.Statements;

/// <summary>A visit and its parts are one patient, so where their stays overlap only one of them counts.</summary>
internal static class NestedVisits
{
    public static void RemoveOverlaps(IReadOnlyList<VisitStays> visits)
    {
        foreach (var part in visits.Where(visit => visit.Course.Identity.PartOf is not null))
        {
            var partOf = part.Course.Identity.PartOf;
            foreach (var other in visits.Where(other => other != part))
            {
                if (other.Course.Identity.IsCalled(partOf))
                    SettleWithWhole(part, whole: other);
                else if (other.Course.Identity.PartOf == partOf)
                    SettleWithSibling(part, other);
            }
        }
    }

    private static void SettleWithWhole(VisitStays part, VisitStays whole)
    {
        whole.Course.Classes.Borrow(part.Course.Classes);
        part.Course.Classes.Borrow(whole.Course.Classes);
        whole.Course.Needs.Share(part.Course.Needs);
        part.Course.Needs.Share(whole.Course.Needs);

        // Senders forget to finish a part.
        if (whole.Course.EndedAt is { } wholeEnd && part.Stays is [.., { Until: null } forgotten] && forgotten.From <= wholeEnd)
            forgotten.End(wholeEnd);

        if (part.Course.Present is { Place.Unit: null } outside && whole.Stays is [.., { Until: null } left] && left.From <= outside.At)
            left.End(outside.At);

        var isEmergencyOfInpatient = part.Course.IsEmergency && !whole.Course.IsEmergency;
        foreach (var stay in part.Stays.ToList())
        {
            foreach (var wholeStay in whole.Stays.FindAll(stay.Overlaps))
            {
                var partSaysMore = wholeStay.IsGuessed && (!stay.IsGuessed || isEmergencyOfInpatient);
                if (partSaysMore)
                    whole.Stays.Remove(wholeStay);
                else if (stay is { Until: null, IsGuessed: false } && stay.Unit != wholeStay.Unit && stay.From > wholeStay.From)
                    wholeStay.End(stay.From);
                else
                    part.Stays.Remove(stay);
            }
        }
    }

    /// <summary>Of two parts that are both open, the later has taken over.</summary>
    private static void SettleWithSibling(VisitStays part, VisitStays sibling)
    {
        if (part.Stays is [.., { Until: null } earlier] && sibling.Stays is [.., { Until: null } later] && earlier.From <= later.From)
        {
            earlier.End(later.From);
            sibling.Course.Classes.Borrow(part.Course.Classes);
            sibling.Course.Needs.Continue(part.Course.Needs);
        }
    }
}

/// <summary>A visit, and those of its stays that count.</summary>
internal sealed record VisitStays(VisitCourse Course, List<DerivedStay> Stays);
