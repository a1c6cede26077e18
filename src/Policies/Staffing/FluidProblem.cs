using System.Collections.Immutable;

namespace Hospital.Policies.Staffing;

/// <summary>One shift of a fluid plan.</summary>
internal readonly record struct FluidShift(double StartHour, double Hours, double Nurses);

/// <summary>Problem 2 of Chan, Huang and Sarhangian: the splits of several shifts that cost least in the fluid model.</summary>
/// <remarks>Solved by the spectral projected gradient method, with gradients from a backward pass over <see cref="FluidPath"/>.</remarks>
internal sealed class FluidProblem
{
    private readonly ImmutableArray<AreaQueueModel> _areas;
    private readonly double[] _work;
    private readonly FluidShift[] _stages;
    private readonly double[] _least;
    private readonly double[] _most;
    private readonly (double Work, double Hours)[][] _pieces;
    private readonly FluidPath[] _paths;

    /// <param name="areas">The model.</param>
    /// <param name="work">By area, at the start.</param>
    /// <param name="stages">The shifts, in order.</param>
    /// <param name="least">By area. A shift with too few nurses for these scales them down.</param>
    /// <param name="most">By area. A shift with more nurses than these leaves some unused.</param>
    public FluidProblem(ImmutableArray<AreaQueueModel> areas, double[] work, FluidShift[] stages, double[] least, double[] most)
    {
        (_areas, _work, _stages, _least, _most) = (areas, work, stages, least, [.. most.Zip(least, Math.Max)]);
        _pieces = [.. stages.SelectMany(stage => areas.Select(area => area.Pieces(stage.StartHour, stage.Hours).ToArray()))];
        _paths = new FluidPath[stages.Length];
    }

    /// <returns>The nurses by shift and then by area, and their cost.</returns>
    public (double[] Nurses, double Cost) Solve(int iterations)
    {
        // Where nobody would wait every split is optimal, so it matters that the first guess follows the work.
        var nurses = _pieces.Select((pieces, i) => 1e-9
            + ((i < _work.Length ? _work[i] : 0) / _stages[0].Hours + pieces.Average(piece => piece.Work))
            / _areas[i % _areas.Length].DischargeRate).Chunk(_areas.Length)
            .SelectMany((wanted, stage) => wanted.Select(each => each * _stages[stage].Nurses / wanted.Sum())).ToArray();
        Project(nurses);

        var (gradient, next, nextGradient) = (new double[nurses.Length], new double[nurses.Length], new double[nurses.Length]);
        var cost = Cost(nurses, gradient);
        var scale = Math.Max(1e-9, _stages[0].Nurses);
        for (var (round, step) = (0, 0.1 * scale / (gradient.Max(Math.Abs) + 1e-300)); round < iterations && cost > 0; round++)
        {
            for (var i = 0; i < next.Length; i++)
                next[i] = nurses[i] - (step * gradient[i]);
            Project(next);

            var (nextCost, moved, bent) = (Cost(next, nextGradient), 0.0, 0.0);
            for (var i = 0; i < next.Length; i++)
                (moved, bent) = (moved + ((next[i] - nurses[i]) * (next[i] - nurses[i])),
                    bent + ((next[i] - nurses[i]) * (nextGradient[i] - gradient[i])));
            if (moved < 1e-12 * scale * scale)
                break;

            step = nextCost >= cost ? step / 3 : bent > 0 ? Math.Min(moved / bent, 100 * step) : 4 * step;
            if (nextCost < cost)
                (nurses, next, gradient, nextGradient, cost) = (next, nurses, nextGradient, gradient, nextCost);
        }

        return (nurses, cost);
    }

    private double Cost(double[] nurses, double[] gradient)
    {
        var cost = 0.0;
        for (var area = 0; area < _areas.Length; area++)
        {
            var (flow, work, laterByWork) = (_areas[area], _work[area], 0.0);
            var price = flow.WaitingCost / flow.Need;
            for (var (stage, i) = (0, area); stage < _paths.Length; stage++, i += _areas.Length)
            {
                var path = new FluidPath(work);
                foreach (var piece in _pieces[i])
                    path.Advance(flow, piece.Work, nurses[i], piece.Hours);
                (_paths[stage], work, cost) = (path, path.Work, cost + (price * path.Waited));
            }

            for (var stage = _paths.Length - 1; stage >= 0; stage--)
            {
                var path = _paths[stage];
                gradient[(stage * _areas.Length) + area] = (price * path.WaitedByNurses) + (laterByWork * path.WorkByNurses);
                laterByWork = (price * path.WaitedByStart) + (laterByWork * path.WorkByStart);
            }
        }

        return cost;
    }

    /// <summary>
    /// Moves each shift's numbers to the nearest that keep the bounds and add up, fixing at its bound whichever side errs more.
    /// </summary>
    private void Project(double[] all)
    {
        Span<bool> pinned = stackalloc bool[_areas.Length];
        for (var stage = 0; stage < _stages.Length; stage++)
        {
            var nurses = all.AsSpan(stage * _areas.Length, _areas.Length);
            var (left, free) = (_stages[stage].Nurses, nurses.Length);
            var affordable = Math.Min(1, left / (_least.Sum() + 1e-300));
            pinned.Clear();
            while (free > 0)
            {
                var (shift, below, above) = (left, 0.0, 0.0);
                for (var area = 0; area < nurses.Length; area++)
                    shift -= pinned[area] ? 0 : nurses[area];
                for (var area = 0; area < nurses.Length; area++)
                {
                    nurses[area] += pinned[area] ? 0 : shift / free;
                    (below, above) =
                        (below + Math.Max(0, (affordable * _least[area]) - nurses[area]), above + Math.Max(0, nurses[area] - _most[area]));
                }

                if (below + above == 0)
                    break;
                for (var area = 0; area < nurses.Length; area++)
                {
                    var bound = below >= above ? Math.Max(nurses[area], affordable * _least[area]) : Math.Min(nurses[area], _most[area]);
                    if (bound != nurses[area])
                        (nurses[area], pinned[area], left, free) = (bound, true, left - bound, free - 1);
                }
            }
        }
    }
}
