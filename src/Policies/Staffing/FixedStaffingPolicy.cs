namespace Hospital.Policies.Staffing;

/// <summary>The site file's split: today's practice.</summary>
internal sealed class FixedStaffingPolicy : IStaffingPolicy
{
    public void Split(in StaffingInput shift, Span<double> nurses)
    {
        var usual = NurseApportionment.UsualSplit(shift.Unit, shift.Nurses);
        for (var area = 0; area < nurses.Length; area++)
            nurses[area] = usual[area];
    }

    public string Explain(in StaffingInput shift, int area) => "The usual split.";
}
