namespace Hospital.Policies.Sites;

/// <summary>A decision rule. It is immutable, and its public properties are the data that its policy file holds.</summary>
internal interface IPolicy
{
    /// <summary>Whether the data has the shape that this unit needs.</summary>
    bool Fits(Unit unit) => true;
}
