using Hospital.Training.Practice;

namespace Hospital.Training.Counterfactuals;

/// <summary>One way of replaying a history under priority policies. Outcomes are comparable only within one.</summary>
internal interface IPolicyTrial
{
    /// <summary>A policy, against what staff do.</summary>
    Comparison CompareWithPractice(CandidatePolicy policy);

    /// <summary>A policy that has been replayed already, against another.</summary>
    Comparison Compare(OutcomeTable challenger, CandidatePolicy incumbent);
}
