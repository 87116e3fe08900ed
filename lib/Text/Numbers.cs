using System.Globalization;

namespace Sprat.Text;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class Numbers
{
    /// <summary>Reads a finite number, with a decimal point or a decimal comma.</summary>
    public static bool TryParseReal(ReadOnlySpan<char> text, out double value)
    {
        if (text.Count(',') == 1 && !text.Contains('.'))
            text = text.ToString().Replace(',', '.');
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => (value == 0 ? 0 : value).ToString("R", CultureInfo.InvariantCulture);
}
