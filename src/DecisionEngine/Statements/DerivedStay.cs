using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>One stay in a unit, as a visit's statements have it.</summary>
/// <param name="unit">Its id.</param>
/// <param name="from">When the patient came to it, or went back to wait there.</param>
internal sealed class DerivedStay(string unit, Instant from)
{
    public string Unit => unit;

    public Instant From => from;

    /// <summary>No message named the unit.</summary>
    public bool IsGuessed { get; set; }

    /// <summary>Each bed that the patient took, in order.</summary>
    public List<StatedMove> Beds { get; } = [];

    /// <summary>Null while it is open.</summary>
    public Instant? Until { get; private set; }

    public bool LeftUnseen { get; private set; }

    public bool Overlaps(DerivedStay other) => From < (other.Until ?? Instant.MaxValue) && other.From < (Until ?? Instant.MaxValue);

    public void End(Instant at, bool leftUnseen = false)
    {
        Until = at;
        LeftUnseen = leftUnseen;
        Beds.RemoveAll(bed => bed.At > at);
    }
}
