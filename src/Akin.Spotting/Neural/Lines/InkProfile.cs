using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>How high and low a line's own ink reaches, which gives a word a tight box without the line's image.</summary>
/// <param name="Slices">The first and the last band of ink in each, in four bits each. With no ink the first is greater.</param>
internal sealed record InkProfile(byte[] Slices)
{
    /// <summary>In columns.</summary>
    public const int SliceWidth = 4;

    // Four bits tell sixteen bands apart.
    private const int BandRows = LineGeometry.Rows / 16;
    private const byte NoInk = 0xF0;

    // A grey level. Line images all have the same contrast, so one threshold serves.
    private const byte LightestInk = 150;

    // In rows from the centre. Ink that stays farther away and meets the image's edge belongs to the next line.
    private const int CoreReach = 5;

    // In pixels. Anything smaller is dirt.
    private const int SmallestArea = 6;

    public static int Length(int width) => (width + SliceWidth - 1) / SliceWidth;

    public static InkProfile Of(GreyImage line)
    {
        var mask = new InkMask(line.Width, line.Height);
        for (int i = 0; i < mask.Pixels.Length; i++)
        {
            mask.Pixels[i] = line.Pixels[i] < LightestInk;
        }

        static bool IsOwn(Box box) => (box.Y > 0 && box.Bottom < LineGeometry.Rows)
            || (box.Y < LineGeometry.CentreRow + CoreReach && box.Bottom > LineGeometry.CentreRow - CoreReach);
        byte[] slices = new byte[Length(line.Width)];
        Array.Fill(slices, NoInk);
        foreach (Component piece in Component.FindAll(mask).Where(piece => piece.Area >= SmallestArea && IsOwn(piece.Box)))
        {
            foreach (Run run in piece.Runs)
            {
                int band = run.Y / BandRows;
                foreach (ref byte slice in slices.AsSpan((run.Start / SliceWidth)..Length(run.End)))
                {
                    slice = (byte)((Math.Min(slice >> 4, band) << 4) | Math.Max(slice & 15, band));
                }
            }
        }

        return new InkProfile(slices);
    }

    /// <summary>The rows from a slice's highest ink to its lowest; 0 if it has none.</summary>
    public int Thickness(int slice) => Math.Max(0, Bottom(slice) - Top(slice));

    /// <summary>Whether a slice has no ink above the line's centre, like a full stop or a comma.</summary>
    public bool IsLow(int slice) => Top(slice) >= LineGeometry.CentreRow;

    /// <summary>The corners of the ink in each of some slices, as columns and rows.</summary>
    public IEnumerable<Vector2> Corners(int from, int to)
    {
        for (int slice = from; slice < to; slice++)
        {
            if (Thickness(slice) > 0)
            {
                yield return new Vector2(slice * SliceWidth, Top(slice));
                yield return new Vector2((slice + 1) * SliceWidth, Bottom(slice));
            }
        }
    }

    private int Top(int slice) => BandRows * (Slices[slice] >> 4);

    private int Bottom(int slice) => BandRows * ((Slices[slice] & 15) + 1);
}
