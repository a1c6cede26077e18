using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Training.Crowding;
using MathNet.Numerics.LinearAlgebra;

namespace Hospital.Training.Adp;

/// <summary>Fits the weights of an <see cref="AdpPolicy"/>, to estimates of bed values or to another rule.</summary>
internal sealed class RankingFit
{
    // Keeps least squares solvable where the states do not tell two features apart.
    private const double ImitationRidge = 1e-9;

    private readonly SlowdownChain _chain;

    // A policy with no weights yet, which defines the features.
    private readonly AdpPolicy _shape;

    public RankingFit(SlowdownChain chain)
    {
        _chain = chain;
        _shape = new AdpPolicy(chain.MaxPresent, chain.BedsInState, Weights: []);
        Untrained = WithWeights(new double[chain.ClassCount * _shape.FeatureCount]);
    }

    /// <summary>Scores every class alike, which leaves them in listed order.</summary>
    public AdpPolicy Untrained { get; }

    /// <summary>The paper's classifier: the policy that best agrees with the estimates on which of two classes goes first.</summary>
    /// <remarks>A pair counts by what the choice is worth, so that close calls, which noise decides, count little.</remarks>
    public AdpPolicy Learn(IReadOnlyList<BedValueEstimate> estimates)
    {
        var maxGap = NinetiethPercentileGap(estimates);
        var totalWeight = estimates.Sum(estimate => estimate.State.Weight * SumOfGaps(estimate, maxGap));

        var examples = new List<RankingExample>();
        foreach (var estimate in estimates)
        {
            var weighted = Preferences(estimate).Select(
                preference => preference with { Weight = estimate.State.Weight * Math.Min(preference.Weight, maxGap) / totalWeight });
            examples.Add(new RankingExample(FeaturesOf(estimate.State), [.. weighted]));
        }

        var regression = new PairwiseLogisticRegression(_chain.ClassCount, _shape.FeatureCount, examples);
        return WithWeights(regression.Fit());
    }

    /// <summary>The policy whose scores are nearest to a rule's in some states, by least squares. A cubic is matched exactly.</summary>
    public AdpPolicy Imitate(IReadOnlyList<DecisionState> states, ClassScore rule)
    {
        var features = Matrix<double>.Build.DenseOfRowArrays(states.Select(FeaturesOf));
        var ridge = Matrix<double>.Build.DenseDiagonal(_shape.FeatureCount, ImitationRidge);
        var normalEquations = (features.TransposeThisAndMultiply(features) + ridge).Cholesky();

        var weights = new List<double>();
        foreach (var c in _chain.Classes)
        {
            var scores = Vector<double>.Build.DenseOfEnumerable(states.Select(state => rule(c, state.Present[c])));
            weights.AddRange(normalEquations.Solve(features.TransposeThisAndMultiply(scores)));
        }

        return WithWeights(weights);
    }

    /// <summary>Each pair of contenders whose values differ, weighted by the gap between them.</summary>
    private static IEnumerable<Preference> Preferences(BedValueEstimate estimate)
    {
        var (_, contenders, values) = estimate;
        for (var i = 0; i < contenders.Length; i++)
        {
            for (var j = 0; j < contenders.Length; j++)
            {
                if (values[i] > values[j])
                    yield return new Preference(Better: contenders[i], Worse: contenders[j], Weight: values[i] - values[j]);
            }
        }
    }

    /// <summary>Wider gaps count as this, so that a few extreme states do not decide the fit.</summary>
    private static double NinetiethPercentileGap(IReadOnlyList<BedValueEstimate> estimates)
    {
        var preferences = estimates.SelectMany(Preferences);
        var gaps = preferences.Select(preference => preference.Weight).Order().ToList();
        return gaps.Count == 0 ? 1 : gaps[gaps.Count * 9 / 10];
    }

    private static double SumOfGaps(BedValueEstimate estimate, double maxGap) =>
        Preferences(estimate).Sum(preference => Math.Min(preference.Weight, maxGap));

    private double[] FeaturesOf(DecisionState state)
    {
        var features = new double[_shape.FeatureCount];
        _shape.WriteFeatures([.. state.Present], state.InBed, features);
        return features;
    }

    /// <param name="weights">By class, then by feature.</param>
    private AdpPolicy WithWeights(IEnumerable<double> weights)
    {
        var byClass = weights.Select(Rounding.ToNineFigures).Chunk(_shape.FeatureCount);
        return _shape with { Weights = [.. byClass.Select(ofClass => ofClass.ToImmutableArray())] };
    }
}
