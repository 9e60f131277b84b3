namespace Akin.Spotting.Neural;
internal static class Knob
{
    public static float Of(string name, float value) => Environment.GetEnvironmentVariable("K_" + name) is { } s ? float.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : value;
}
