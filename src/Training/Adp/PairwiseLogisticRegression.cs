using Hospital.Policies.Priority;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hospital.Training.Adp;

/// <summary>
/// Fits a linear score for each class by Newton's method. The chance that one class goes before another is taken to be
/// the logistic function of the margin between their scores.
/// </summary>
internal sealed class PairwiseLogisticRegression(int classCount, int featureCount, List<RankingExample> examples)
{
    // Only margins are observed, so without this penalty on the weights there would be no single best.
    private const double Ridge = 1e-7;
    private const int MaxIterations = 40;
    private const int MaxStepHalvings = 20;
    private const double MinRelativeImprovement = 1e-5;

    /// <returns>The weights by class, then by feature.</returns>
    public double[] Fit()
    {
        var current = Evaluate(Vector<double>.Build.Dense(classCount * featureCount));
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var next = TakeNewtonStep(current);
            var improvedEnough = next.Loss < current.Loss * (1 - MinRelativeImprovement);
            if (!improvedEnough)
                break;

            current = next;
        }

        return current.Weights.AsArray();
    }

    /// <summary>−log(logistic(margin)), in a form that cannot overflow.</summary>
    private static double LogisticLoss(double margin) => Math.Max(0, -margin) + Math.Log(1 + Math.Exp(-Math.Abs(margin)));

    /// <summary>Halves the step until it lowers the loss, and stays put if it never does.</summary>
    private Trial TakeNewtonStep(Trial current)
    {
        var step = FullNewtonStep(current.Weights);
        for (var halvings = 0; halvings < MaxStepHalvings; halvings++)
        {
            var next = Evaluate(current.Weights - step);
            if (next.Loss < current.Loss)
                return next;

            step /= 2;
        }

        return current;
    }

    private Trial Evaluate(Vector<double> weights)
    {
        var penalty = Ridge / 2 * weights.DotProduct(weights);
        return new Trial(weights, penalty + examples.Sum(example => LossOf(example, weights)));
    }

    private double LossOf(RankingExample example, Vector<double> weights) =>
        example.Preferences.Sum(preference => preference.Weight * LogisticLoss(Margin(weights, example.Features, preference)));

    private double Margin(Vector<double> weights, double[] features, Preference preference)
    {
        var betterScore = Vectors.Dot(features, PartOf(weights, preference.Better));
        var worseScore = Vectors.Dot(features, PartOf(weights, preference.Worse));
        return betterScore - worseScore;
    }

    private Span<double> PartOf(Vector<double> vector, int patientClass) =>
        vector.AsArray().AsSpan(patientClass * featureCount, featureCount);

    private Vector<double> FullNewtonStep(Vector<double> weights)
    {
        var gradient = Ridge * weights;
        var hessian = Matrix<double>.Build.DenseDiagonal(weights.Count, Ridge);
        foreach (var (features, preferences) in examples)
        {
            // The second derivatives of this example's loss by the scores of two classes.
            var curvature = new double[classCount, classCount];
            foreach (var preference in preferences)
            {
                var chanceWrong = SpecialFunctions.Logistic(-Margin(weights, features, preference));
                var slope = preference.Weight * chanceWrong;
                Vectors.AddScaled(PartOf(gradient, preference.Better), features, -slope);
                Vectors.AddScaled(PartOf(gradient, preference.Worse), features, slope);
                AddCurvature(curvature, preference, slope * (1 - chanceWrong));
            }

            AddToHessian(hessian, curvature, features);
        }

        return hessian.Cholesky().Solve(gradient);
    }

    private static void AddCurvature(double[,] curvature, Preference preference, double amount)
    {
        var (better, worse, _) = preference;
        curvature[better, better] += amount;
        curvature[worse, worse] += amount;
        curvature[better, worse] = -amount;
        curvature[worse, better] = -amount;
    }

    /// <summary>The block for two classes gains their curvature times the outer product of the features.</summary>
    private void AddToHessian(Matrix<double> hessian, double[,] curvature, double[] features)
    {
        var size = hessian.RowCount;
        var cells = hessian.AsColumnMajorArray();
        for (var column = 0; column < size; column++)
        {
            var columnClass = column / featureCount;
            var columnFeature = features[column % featureCount];

            // Cholesky reads only the lower triangle.
            for (var rowClass = columnClass; rowClass < classCount; rowClass++)
            {
                var block = cells.AsSpan((column * size) + (rowClass * featureCount));
                Vectors.AddScaled(block, features, curvature[rowClass, columnClass] * columnFeature);
            }
        }
    }

    private sealed record Trial(Vector<double> Weights, double Loss);
}
