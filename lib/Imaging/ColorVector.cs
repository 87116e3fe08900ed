using System.Numerics;
using System.Runtime.Intrinsics;

namespace Sprat.Imaging;

/// <summary>Pixels as red, green, blue and alpha from 0 to 255, for arithmetic on all four at once.</summary>
internal static class ColorVector
{
    public static Vector4 From(uint pixel) =>
        Vector128.ConvertToSingle(Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalar(pixel).AsByte())).AsInt32()).AsVector4();

    public static Vector4 Clamp(Vector4 color) => Vector4.ClampNative(color, Vector4.Zero, new Vector4(255));

    /// <summary>To the nearest whole numbers, halves up. See <see cref="Floor"/>.</summary>
    public static Vector4 Round(Vector4 color) => Floor(color + new Vector4(0.5f));

    /// <summary>Negative values go up instead. A true floor is a library call on the oldest x64 processors, which the build supports.</summary>
    public static Vector4 Floor(Vector4 color) => Vector128.ConvertToSingle(Vector128.ConvertToInt32Native(color.AsVector128())).AsVector4();

    public static uint ToPixel(Vector4 color)
    {
        Vector128<int> whole = Vector128.ConvertToInt32Native((Clamp(color) + new Vector4(0.5f)).AsVector128());
        Vector128<ushort> narrow = Vector128.Narrow(whole, whole).AsUInt16();
        return Vector128.Narrow(narrow, narrow).AsUInt32().ToScalar();
    }
}
