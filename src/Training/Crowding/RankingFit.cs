using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Hospital.Training.Crowding;

/// <summary>The classifier: a logistic regression on each pair of classes, fitted by Newton's method.</summary>
/// <remarks>A pair counts by how much the choice between them is worth, so that close calls, which noise decides, count little.</remarks>
internal sealed class RankingFit
{
    private const double Ridge = 1e-7;

    private readonly AdpPolicy _shape;
    private readonly int _size;
    private readonly List<(double[] Features, (int Better, int Worse, double Weight)[] Pairs)> _cases;

    private RankingFit(AdpPolicy shape, IReadOnlyList<BedValueEstimate> verdicts)
    {
        (_shape, _size) = (shape, shape.FeatureCount);
        var gaps = verdicts.SelectMany(Pairs).Select(pair => pair.Gap).Order().ToList();
        var cap = gaps.Count == 0 ? 1 : gaps[gaps.Count * 9 / 10];
        var total = verdicts.Sum(verdict => verdict.At.Weight * Pairs(verdict).Sum(pair => Math.Min(pair.Gap, cap)));
        _cases =
        [
            .. verdicts.Select(verdict => (
                Features(shape, verdict.At),
                Pairs(verdict).Select(pair => (pair.Better, pair.Worse, verdict.At.Weight * Math.Min(pair.Gap, cap) / total)).ToArray())),
        ];
    }

    public static AdpPolicy Blank(SlowdownChain model)
    {
        var shape = new AdpPolicy(model.Most, model.HeldBeds, []);
        return With(shape, new double[model.Classes * shape.FeatureCount]);
    }

    public static AdpPolicy Learn(AdpPolicy shape, IReadOnlyList<BedValueEstimate> verdicts) =>
        With(shape, new RankingFit(shape, verdicts).Newton());

    /// <summary>The weights whose scores are nearest to another rule's, by least squares. A cubic is matched exactly.</summary>
    public static AdpPolicy Imitate(AdpPolicy shape, IReadOnlyList<DecisionState> states, Func<int, int, double> score)
    {
        var features = Matrix<double>.Build.DenseOfRowArrays(states.Select(at => Features(shape, at)));
        var normal =
            (features.TransposeThisAndMultiply(features) + Matrix<double>.Build.DenseDiagonal(shape.FeatureCount, 1e-9)).Cholesky();
        return With(shape, [.. Enumerable.Range(0, shape.Most.Length).SelectMany(c =>
            normal.Solve(
                features.TransposeThisAndMultiply(Vector<double>.Build.DenseOfEnumerable(states.Select(at => score(c, at.Present[c]))))))]);
    }

    private static AdpPolicy With(AdpPolicy shape, double[] weights) =>
        shape with { Weights = [.. weights.Select(Rounding.Settled).Chunk(shape.FeatureCount).Select(own => own.ToImmutableArray())] };

    private static double[] Features(AdpPolicy shape, DecisionState at)
    {
        var features = new double[shape.FeatureCount];
        shape.Features([.. at.Present.Select(count => (double)count)], at.InBed, features);
        return features;
    }

    private static IEnumerable<(int Better, int Worse, double Gap)> Pairs(BedValueEstimate verdict) =>
        from i in Enumerable.Range(0, verdict.Contenders.Length)
        from j in Enumerable.Range(0, verdict.Contenders.Length)
        where verdict.Worth[i] > verdict.Worth[j]
        select (verdict.Contenders[i], verdict.Contenders[j], verdict.Worth[i] - verdict.Worth[j]);

    private double[] Newton()
    {
        var weights = Vector<double>.Build.Dense(_shape.Most.Length * _size);
        for (var (round, loss) = (0, Loss(weights)); round < 40; round++)
        {
            var (step, before) = (Direction(weights), loss);
            for (var halved = 0; halved < 20 && !((loss = Loss(weights - step)) < before); halved++)
                step /= 2;
            if (!(loss < before * (1 - 1e-5)))
                break;
            weights -= step;
        }

        return weights.AsArray();
    }

    private double Margin(Vector<double> weights, double[] features, int better, int worse) =>
        Vectors.Dot(features, weights.AsArray().AsSpan(better * _size, _size)) - Vectors.Dot(
            features, weights.AsArray().AsSpan(worse * _size, _size));

    private double Loss(Vector<double> weights) => (Ridge / 2 * (weights * weights))
        + _cases.Sum(each => each.Pairs.Sum(pair => pair.Weight * Surprise(Margin(weights, each.Features, pair.Better, pair.Worse))));

    private static double Surprise(double margin) => Math.Max(0, -margin) + Math.Log(1 + Math.Exp(-Math.Abs(margin)));

    private Vector<double> Direction(Vector<double> weights)
    {
        var (classes, all) = (_shape.Most.Length, weights.Count);
        var (gradient, hessian) = (Ridge * weights, Matrix<double>.Build.DenseDiagonal(all, Ridge));
        var cells = hessian.AsColumnMajorArray();
        foreach (var (features, pairs) in _cases)
        {
            var curvature = new double[classes, classes];
            foreach (var (better, worse, weight) in pairs)
            {
                var wrong = SpecialFunctions.Logistic(-Margin(weights, features, better, worse));
                Vectors.AddScaled(gradient.AsArray().AsSpan(better * _size), features, -weight * wrong);
                Vectors.AddScaled(gradient.AsArray().AsSpan(worse * _size), features, weight * wrong);
                var bend = weight * wrong * (1 - wrong);
                (curvature[better, better], curvature[worse, worse]) = (curvature[better, better] + bend, curvature[worse, worse] + bend);
                curvature[better, worse] = curvature[worse, better] = -bend;
            }

            // Cholesky reads only the lower triangle.
            for (var column = 0; column < all; column++)
            {
                for (var block = column / _size; block < classes; block++)
                    Vectors.AddScaled(
                        cells.AsSpan((column * all) + (block * _size)),
                        features,
                        curvature[block, column / _size] * features[column % _size]);
            }
        }

        return hessian.Cholesky().Solve(gradient);
    }
}
