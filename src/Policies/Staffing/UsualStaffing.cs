namespace Hospital.Policies.Staffing;

/// <summary>The site file's split: today's practice.</summary>
internal sealed class UsualStaffing : IStaffingPolicy
{
    public void Split(in ShiftOutlook shift, Span<double> nurses)
    {
        var usual = Apportion.UsualSplit(shift.Unit, shift.Nurses);
        for (var area = 0; area < nurses.Length; area++)
            nurses[area] = usual[area];
    }

    public string Explain(in ShiftOutlook shift, int area) => "The usual split.";
}
