using CsCheck;

namespace Akin.Testing;

internal static class Damage
{
    /// <summary>The file cut short, with one byte changed, or with the largest integer written somewhere.</summary>
    public static Gen<byte[]> To(byte[] file) =>
        Gen.Select(
            Gen.Int[0, 2], Gen.OneOf(Gen.Int[0, file.Length - 1], Gen.Int[0, Math.Min(80, file.Length - 1)]), Gen.Byte[1, 255])
            .Select(byte[] (kind, at, bits) => kind switch
            {
                0 => file[..at],
                1 => [.. file[..at], (byte)(file[at] ^ bits), .. file[(at + 1)..]],
                _ => [.. file[..at], 0x7F, 0xFF, 0xFF, 0x7F, .. file.Skip(at + 4)],
            });
}
