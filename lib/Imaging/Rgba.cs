using System.Globalization;

namespace Sprat.Imaging;

/// <summary>A colour with straight alpha.</summary>
internal readonly record struct Rgba(byte R, byte G, byte B, byte A = 255)
{
    /// <summary>The colour as an element of <see cref="RgbaImage.Pixels"/>: red in the low byte, alpha in the high.</summary>
    public uint Packed => (uint)(R | G << 8 | B << 16 | A << 24);

    /// <summary>0xRRGGBB.</summary>
    public int Rgb => R << 16 | G << 8 | B;

    public static Rgba Unpack(uint pixel) => new((byte)pixel, (byte)(pixel >> 8), (byte)(pixel >> 16), (byte)(pixel >> 24));

    public static Rgba FromRgb(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    /// <summary>Reads #RGB, #RRGGBB, #RRGGBBAA (the "#" is optional), r,g,b[,a], RGB(r,g,b) and a few names.</summary>
    /// <exception cref="FormatException">Says what was expected.</exception>
    public static Rgba Parse(string text)
    {
        text = text.Trim().ToLowerInvariant();
        text = text switch
        {
            "black" => "000",
            "white" => "fff",
            "red" => "f00",
            "lime" => "0f0",
            "blue" => "00f",
            "cyan" => "0ff",
            "magenta" => "f0f",
            "yellow" => "ff0",
            ['r', 'g', 'b', '(', .. var inner, ')'] => inner,
            ['#', .. var digits] => digits,
            _ => text,
        };
        bool isDecimal = text.Contains(',');
        string[] parts = isDecimal ? text.Split(',')
            : text.Length == 3 ? [.. text.Select(digit => new string(digit, 2))]
            : text.Length is 6 or 8 ? [.. text.Chunk(2).Select(digits => new string(digits))]
            : [];
        byte[] channels = [0, 0, 0, 255];
        bool valid = parts.Length is 3 or 4;
        for (int i = 0; valid && i < parts.Length; i++)
            valid = byte.TryParse(parts[i], isDecimal ? NumberStyles.Integer : NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out channels[i]);
        return valid
            ? new Rgba(channels[0], channels[1], channels[2], channels[3])
            : throw new FormatException("expected a colour such as #f0f, #ff00ff, 255,0,255 or RGB(255,0,255)");
    }
}
