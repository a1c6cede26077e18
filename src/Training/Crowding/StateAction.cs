namespace Hospital.Training.Crowding;

/// <summary>What a policy does in one state: one order of the classes, or with some chance another.</summary>
internal readonly record struct StateAction(int[] Order, int[]? OtherOrder = null, double ChanceOfOther = 0);
