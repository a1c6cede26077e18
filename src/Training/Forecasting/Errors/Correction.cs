using MathNet.Numerics.LinearAlgebra;

namespace Hospital.Training.Forecasting.Errors;

/// <summary>The part of past errors that some signs foretold: a fading ridge regression, which starts by believing none of them.</summary>
/// <param name="signCount">Each sign is 0 on an ordinary day.</param>
internal sealed class Correction(int signCount)
{
    private const double MemoryErrors = 1500;

    /// <summary>A sign is believed by half once it has been seen at so many forecasts.</summary>
    private const double PriorErrors = 100;

    private const double Negligible = 1e-9;

    private readonly double[,] _signProducts = new double[signCount, signCount];
    private readonly double[] _signsTimesError = new double[signCount];
    private double _errors;
    private double[]? _weights;

    public double For(double[] signs)
    {
        _weights ??= Solve();
        var correction = 0.0;
        for (var sign = 0; sign < signCount; sign++)
            correction += _weights[sign] * signs[sign];

        return correction;
    }

    /// <param name="signs">As they were when the forecast was made.</param>
    /// <param name="error">Of the forecast before any correction.</param>
    /// <param name="weight">Up to 1.</param>
    public void Learn(double[] signs, double error, double weight)
    {
        var kept = 1 - (weight / MemoryErrors);
        for (var row = 0; row < signCount; row++)
        {
            _signsTimesError[row] = (_signsTimesError[row] * kept) + (weight * signs[row] * error);
            for (var column = 0; column < signCount; column++)
                _signProducts[row, column] = (_signProducts[row, column] * kept) + (weight * signs[row] * signs[column]);
        }

        _errors = (_errors * kept) + weight;
        _weights = null;
    }

    private double[] Solve()
    {
        if (_errors == 0)
            return new double[signCount];

        var products = Matrix<double>.Build.DenseOfArray(_signProducts);
        for (var sign = 0; sign < signCount; sign++)
            products[sign, sign] += (products[sign, sign] * PriorErrors / _errors) + Negligible;

        return products.Cholesky().Solve(Vector<double>.Build.Dense(_signsTimesError)).AsArray();
    }
}
