using System.Collections.Immutable;

namespace Hospital.Policies.Staffing;

/// <summary>Problem 2 of Chan, Huang and Sarhangian: the splits of several shifts that cost least in the fluid model.</summary>
/// <remarks>
/// Solved by the spectral projected gradient method, with gradients from a backward pass over <see cref="FluidPath"/>.
/// Nurses, gradients and pieces are kept in flat arrays, by shift and then by area.
/// </remarks>
internal sealed class FluidProblem
{
    // Each keeps a divisor above 0.
    private const double TraceOfNurses = 1e-9;
    private const double TraceOfGradient = 1e-300;

    // The first step moves the area with the steepest gradient by this share of a shift's nurses.
    private const double FirstStepShare = 0.1;

    // The search ends when it moves by less than a millionth of a shift's nurses. This is the square of that.
    private const double SquaredTolerance = 1e-12;

    private const double StepDivisorAfterFailure = 3;
    private const double StepGrowthWithoutCurvature = 4;
    private const double MaxStepGrowth = 100;

    private readonly ImmutableArray<AreaQueueModel> _areas;
    private readonly double[] _startingWork;
    private readonly FluidShift[] _shifts;
    private readonly NurseBounds _bounds;
    private readonly ShiftPiece[][] _pieces;

    // By shift, for the area whose cost is being worked out.
    private readonly FluidPath[] _paths;

    /// <param name="areas">The model.</param>
    /// <param name="startingWork">By area.</param>
    /// <param name="shifts">In order.</param>
    /// <param name="minNurses">By area. A shift with too few nurses for these scales them down.</param>
    /// <param name="maxNurses">By area. A shift with more nurses than these leaves some unused.</param>
    public FluidProblem(
        ImmutableArray<AreaQueueModel> areas, double[] startingWork, FluidShift[] shifts, double[] minNurses, double[] maxNurses)
    {
        _areas = areas;
        _startingWork = startingWork;
        _shifts = shifts;
        _bounds = new NurseBounds(minNurses, maxNurses);
        _paths = new FluidPath[shifts.Length];

        _pieces = new ShiftPiece[shifts.Length * areas.Length][];
        for (var shift = 0; shift < shifts.Length; shift++)
        {
            for (var area = 0; area < areas.Length; area++)
                _pieces[IndexOf(shift, area)] = [.. areas[area].Pieces(shifts[shift].StartHour, shifts[shift].Hours)];
        }
    }

    public FluidPlan Solve(int iterations)
    {
        var best = new Candidate(FirstGuess());
        var trial = new Candidate(new double[best.Nurses.Length]);
        ProjectAndEvaluate(best);

        var scale = Math.Max(TraceOfNurses, _shifts[0].Nurses);
        var step = FirstStepShare * scale / (best.Gradient.Max(Math.Abs) + TraceOfGradient);
        for (var iteration = 0; iteration < iterations && best.Cost > 0; iteration++)
        {
            trial.StepDownhillFrom(best, step);
            ProjectAndEvaluate(trial);
            if (trial.SquaredDistanceFrom(best) < SquaredTolerance * scale * scale)
                break;

            step = NextStep(step, best, trial);
            if (trial.Cost < best.Cost)
                best.CopyFrom(trial);
        }

        return new FluidPlan(best.Nurses, best.Cost);
    }

    /// <summary>Barzilai and Borwein's step, which is the inverse of the curvature along the last move.</summary>
    private static double NextStep(double step, Candidate best, Candidate trial)
    {
        if (trial.Cost >= best.Cost)
            return step / StepDivisorAfterFailure;

        var curvature = trial.CurvatureFrom(best);
        if (curvature > 0)
            return Math.Min(trial.SquaredDistanceFrom(best) / curvature, MaxStepGrowth * step);

        return StepGrowthWithoutCurvature * step;
    }

    private int IndexOf(int shift, int area) => (shift * _areas.Length) + area;

    // Where nobody would wait every split is optimal, so it matters that the first guess follows the work.
    private double[] FirstGuess()
    {
        var nurses = new double[_pieces.Length];
        var wanted = new double[_areas.Length];
        for (var shift = 0; shift < _shifts.Length; shift++)
        {
            for (var area = 0; area < wanted.Length; area++)
                wanted[area] = NursesToKeepUp(shift, area);

            var allWanted = wanted.Sum();
            for (var area = 0; area < wanted.Length; area++)
                nurses[IndexOf(shift, area)] = wanted[area] * _shifts[shift].Nurses / allWanted;
        }

        return nurses;
    }

    private double NursesToKeepUp(int shift, int area)
    {
        var backlogPerHour = shift == 0 ? _startingWork[area] / _shifts[0].Hours : 0;
        var inflow = _pieces[IndexOf(shift, area)].Average(piece => piece.Work);
        return TraceOfNurses + ((backlogPerHour + inflow) / _areas[area].DischargeRate);
    }

    /// <summary>Brings a candidate's nurses within the bounds, and sets its cost and gradient.</summary>
    private void ProjectAndEvaluate(Candidate candidate)
    {
        for (var shift = 0; shift < _shifts.Length; shift++)
            _bounds.Project(candidate.Nurses.AsSpan(IndexOf(shift, area: 0), _areas.Length), _shifts[shift].Nurses);

        candidate.Cost = 0;
        for (var area = 0; area < _areas.Length; area++)
        {
            var costPerWorkHour = _areas[area].WaitingCost / _areas[area].Need;
            FollowPaths(area, candidate.Nurses);
            foreach (var path in _paths)
                candidate.Cost += costPerWorkHour * path.Waited;

            WriteGradient(area, costPerWorkHour, candidate.Gradient);
        }
    }

    private void FollowPaths(int area, double[] nurses)
    {
        var model = _areas[area];
        var work = _startingWork[area];
        for (var shift = 0; shift < _paths.Length; shift++)
        {
            var index = IndexOf(shift, area);
            var path = new FluidPath(work);
            foreach (var piece in _pieces[index])
                path.Advance(model, piece.Work, nurses[index], piece.Hours);

            _paths[shift] = path;
            work = path.Work;
        }
    }

    private void WriteGradient(int area, double costPerWorkHour, double[] gradient)
    {
        // The derivative of the later shifts' cost with respect to the work that this one leaves behind.
        var laterCostByWork = 0.0;
        for (var shift = _paths.Length - 1; shift >= 0; shift--)
        {
            var path = _paths[shift];
            gradient[IndexOf(shift, area)] = (costPerWorkHour * path.WaitedByNurses) + (laterCostByWork * path.WorkByNurses);
            laterCostByWork = (costPerWorkHour * path.WaitedByStart) + (laterCostByWork * path.WorkByStart);
        }
    }

    /// <summary>A point of the search. It is overwritten in place, so that an iteration allocates nothing.</summary>
    private sealed class Candidate(double[] nurses)
    {
        public double[] Nurses { get; } = nurses;

        public double[] Gradient { get; } = new double[nurses.Length];

        public double Cost { get; set; }

        public void CopyFrom(Candidate other)
        {
            other.Nurses.CopyTo(Nurses.AsSpan());
            other.Gradient.CopyTo(Gradient.AsSpan());
            Cost = other.Cost;
        }

        public void StepDownhillFrom(Candidate start, double step)
        {
            for (var i = 0; i < Nurses.Length; i++)
                Nurses[i] = start.Nurses[i] - (step * start.Gradient[i]);
        }

        public double SquaredDistanceFrom(Candidate start)
        {
            var sum = 0.0;
            for (var i = 0; i < Nurses.Length; i++)
            {
                var move = Nurses[i] - start.Nurses[i];
                sum += move * move;
            }

            return sum;
        }

        /// <summary>The move times the change that it made in the gradient.</summary>
        public double CurvatureFrom(Candidate start)
        {
            var sum = 0.0;
            for (var i = 0; i < Nurses.Length; i++)
                sum += (Nurses[i] - start.Nurses[i]) * (Gradient[i] - start.Gradient[i]);

            return sum;
        }
    }
}
