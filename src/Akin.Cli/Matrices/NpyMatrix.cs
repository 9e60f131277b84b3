using System.Buffers.Binary;
using System.Text;

namespace Akin.Cli;

/// <summary>NumPy's format, version 1.0, with little-endian float32 row by row.</summary>
internal static class NpyMatrix
{
    // Bytes. The format wants a multiple of 64, and this holds any shape.
    private const int HeaderSize = 128;

    private static ReadOnlySpan<byte> Preamble =>
        [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0, HeaderSize - 10, 0];

    public static void Write(Stream stream, ISearch search)
    {
        string layout =
            $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({search.QueryCount}, {search.References.Count}), }}";
        stream.Write(Preamble);
        stream.Write(Encoding.ASCII.GetBytes(layout.PadRight(HeaderSize - Preamble.Length - 1) + "\n"));

        byte[] row = new byte[sizeof(float) * search.References.Count];
        foreach ((_, double[] distances) in search.Rows())
        {
            for (int i = 0; i < distances.Length; i++)
            {
                BinaryPrimitives.WriteSingleLittleEndian(row.AsSpan(sizeof(float) * i), (float)distances[i]);
            }

            stream.Write(row);
        }
    }
}
