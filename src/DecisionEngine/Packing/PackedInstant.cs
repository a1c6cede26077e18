using System.Runtime.InteropServices;
using NodaTime;

namespace Hospital.DecisionEngine.Packing;

/// <summary>An <see cref="Instant"/> in 9 bytes rather than 16.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct PackedInstant(long UnixTicks, byte NanosecondOfTick)
{
    public static PackedInstant Of(Instant instant)
    {
        var ticks = instant.ToUnixTimeTicks();
        var rest = instant - Instant.FromUnixTimeTicks(ticks);
        return new PackedInstant(ticks, (byte)rest.SubsecondNanoseconds);
    }

    public Instant Unpack() => Instant.FromUnixTimeTicks(UnixTicks).PlusNanoseconds(NanosecondOfTick);
}
