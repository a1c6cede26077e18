namespace Hospital.Training.Gate;

/// <summary>The rules of <see cref="PromotionGate"/>. The first seven refuse a challenger as unsafe.</summary>
internal enum GateRule
{
    PolicyFailed,
    QueueOverflowed,
    StarvesClass,
    ProtectedPatientsWaitLonger,
    ProtectedPatientsLeaveMoreOften,
    ProtectedPatientsAreBlockedMoreOften,
    BreaksWaitLimit,

    /// <summary>Passes a safe challenger that costs less.</summary>
    ClearSaving,

    /// <summary>Passes a safe challenger, whatever it costs, because the incumbent breaks a wait limit.</summary>
    RestoresWaitLimits,

    /// <summary>Refuses a safe challenger that gives no reason to change.</summary>
    SavingNotClear,
}
