namespace Hospital;

/// <summary>An area, as a <see cref="CustomStaffingPolicy"/> sees it.</summary>
public sealed class AreaView
{
    internal AreaView(string id) => Id = id;

    /// <summary>As in the site file.</summary>
    public string Id { get; }

    /// <summary>Those who wait for it. A patient counts once, in the first listed area of their class.</summary>
    public int Waiting { get; internal init; }

    /// <summary>The patients in its beds.</summary>
    public int InBed { get; internal init; }

    /// <summary>The whole nurses that those in its beds need, by their ratios.</summary>
    public int NursesNeeded { get; internal init; }

    /// <summary>Its part of the site file's split, scaled to the nurses on this shift.</summary>
    public int UsualNurses { get; internal init; }
}
