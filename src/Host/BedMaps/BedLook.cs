namespace Hospital.Host.BedMaps;

/// <summary>How a state is shown. No two share a sign, so none is told by colour alone.</summary>
/// <param name="Sign">One character that every common font has.</param>
/// <param name="Words">For the legend, and for screen readers.</param>
/// <param name="CssClass">Gives the colours.</param>
internal sealed record BedLook(string Sign, string Words, string CssClass)
{
    public static BedLook Of(BedState state) => state switch
    {
        BedState.Occupied => new BedLook("●", "occupied", "occupied"),
        BedState.Boarding => new BedLook("B", "boarding", "boarding"),
        BedState.ExpectedOut => new BedLook("↑", "expected out", "leaving"),
        BedState.Advised => new BedLook("→", "advised", "advised"),
        BedState.Assigned => new BedLook("A", "assigned", "assigned"),
        BedState.Free => new BedLook("✓", "free", "free"),
        BedState.MaybeFree => new BedLook("?", "maybe free", "unsure"),
        BedState.NoNurse => new BedLook("N", "without a nurse", "unstaffed"),
        BedState.Held => new BedLook("H", "held", "held"),
        BedState.UnitFull => new BedLook("=", "beyond the unit's limit", "closed"),
        BedState.Cleaning => new BedLook("C", "being cleaned", "cleaning"),
        BedState.Blocked => new BedLook("Ø", "blocked", "blocked"),
        _ => new BedLook("×", "closed", "closed"),
    };
}
