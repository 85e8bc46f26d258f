using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>
/// The sRGB curve on values from 0 to 1. Its powers are polynomials in square roots, through Chebyshev nodes: unlike a
/// library's <c>pow</c> they are the same on every CPU, and a 16-bit value comes back from a round trip unchanged.
/// </summary>
internal static class SrgbCurve
{
    [MethodImpl(Compile.Inline)]
    public static T ToLinear<T>(T stored)
        where T : unmanaged, ILanes<T>
    {
        // t^2.4 = t² · (√t)^0.8
        T t = (stored * (1 / 1.055f)) + (0.055f / 1.055f), u = T.Sqrt(t);
        T power = (((((((((((u * -0.107130911f) + 0.514133978f) * u) - 1.05926255f) * u) + 1.25066632f) * u) - 1.01285714f) * u)
            + 1.38282051f) * u)
            + 0.0316297936f;
        return T.Select(T.Less(stored, 0.04045f), stored * (1 / 12.92f), t * t * power);
    }

    [MethodImpl(Compile.Inline)]
    public static T ToStored<T>(T linear)
        where T : unmanaged, ILanes<T>
    {
        // 1.055 · s^(5/3) − 0.055, where s is the fourth root
        T s = T.Sqrt(T.Sqrt(linear));
        T curve = (((((((((((s * 0.0648733283f) - 0.308658659f) * s) + 0.646988315f) * s) - 0.848797457f) * s) + 1.36579158f) * s)
            + 0.139298271f) * s)
            - 0.0594953793f;
        return T.Select(T.Less(linear, 0.0031308f), linear * 12.92f, curve);
    }
}
