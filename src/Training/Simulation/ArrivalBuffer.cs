using System.Runtime.CompilerServices;

namespace Hospital.Training.Simulation;

/// <summary>Hands a run its patients one by one, and draws them in batches, which is quicker.</summary>
internal sealed class ArrivalBuffer(IArrivals source)
{
    private static readonly SimulatedArrival Never = new(Hours: double.PositiveInfinity, Class: 0, StayHours: 0, PatienceHours: 0);

    private readonly SimulatedArrival[] _batch = new SimulatedArrival[256];
    private int _next;
    private int _count;

    /// <summary>The next patient, valid until the next call. Once no more will come, their time is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly SimulatedArrival Peek()
    {
        if (_next == _count)
            Refill();

        return ref _batch[_next];
    }

    public void Advance() => _next++;

    private void Refill()
    {
        _next = 0;
        _count = source.Fill(_batch);
        if (_count > 0)
            return;

        _batch[0] = Never;
        _count = 1;
    }
}
