using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>What is looked for, as rows that each stand for about one frame of the word.</summary>
internal interface IPattern
{
    int Rows { get; }

    PatternScoring Scoring { get; }

    /// <summary>How many frames on each side of a stretch <see cref="Costs"/> reads.</summary>
    int Context { get; }

    /// <summary>For the prefilter: the typical frames of each row. None if any frame fits it.</summary>
    IReadOnlyList<float[]>[] Prototypes { get; }

    /// <summary>The cost of each row, a column each, at the frames from one up to another.</summary>
    /// <param name="frames">Frames of a line, the first of which is its frame number <paramref name="offset"/>.</param>
    /// <param name="offset">The frames reach <see cref="Context"/> beyond the stretch, or to the end of the line.</param>
    /// <param name="from">The line's first frame whose costs are wanted.</param>
    /// <param name="to">The frame after the last.</param>
    Matrix Costs(Matrix frames, int offset, int from, int to);
}
