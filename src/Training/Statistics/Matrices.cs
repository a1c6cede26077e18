using MathNet.Numerics.LinearAlgebra;

namespace Hospital.Training.Statistics;

internal static class Matrices
{
    /// <summary>Each column less its own mean.</summary>
    public static Matrix<double> CentredColumns(this Matrix<double> matrix)
    {
        var means = matrix.ColumnSums() / matrix.RowCount;
        return matrix.MapIndexed((_, column, value) => value - means[column], Zeros.Include);
    }
}
