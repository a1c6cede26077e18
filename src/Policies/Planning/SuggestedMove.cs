using Hospital.Policies.Sites;

namespace Hospital.Policies.Planning;

/// <summary>If the patient in one bed changed to another, a waiting patient would have a bed that suits.</summary>
/// <param name="From">The bed of the patient to move.</param>
/// <param name="To">A free bed that suits them, in the same area.</param>
/// <param name="Class">The waiting patient's class.</param>
/// <param name="Patient">Their number in that class's line.</param>
internal sealed record SuggestedMove(Bed From, Bed To, int Class, int Patient);
