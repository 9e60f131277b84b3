namespace Akin.Learning;

/// <summary>Trains one support vector machine by sequential minimal optimisation. It knows nothing of the kernel.</summary>
/// <remarks>
/// With signs y of ±1 and weights w = yα, it minimises ½ w'Kw - y'w under Σw = 0 and 0 ≤ α ≤ C. Each step moves weight
/// from one example to another, chosen by second-order gain (Fan, Chen and Lin, <i>Working Set Selection Using Second
/// Order Information for Training Support Vector Machines</i>). An example of sign 0 takes no part but still gets its
/// score, which is all that cross-validation needs.
/// </remarks>
internal sealed class Smo
{
    // In units of the margin: the largest violation of optimality that is left. LIBSVM stops at the same.
    private const float Tolerance = 1e-3f;

    // Steps for each example. Sound problems take a few; the cap ends those that rounding or asymmetry keeps going.
    private const int MostSteps = 200;

    private readonly KernelMatrix _kernel;
    private readonly SmoScan _scan;
    private readonly float[] _signs;
    private readonly double _penalty;
    private readonly double[] _weights;

    /// <summary>Solves the problem.</summary>
    /// <param name="kernel">The kernel between the examples.</param>
    /// <param name="diagonal">The kernel between each example and itself.</param>
    /// <param name="signs">1 or -1 for each example's side, or 0 to leave it out. Both sides must occur.</param>
    /// <param name="penalty">C, the price of a unit of margin violation.</param>
    /// <param name="width">The vectors to use.</param>
    /// <param name="cancellation">Stops the work between two steps.</param>
    public Smo(
        KernelMatrix kernel, float[] diagonal, float[] signs, double penalty, LaneWidth width, CancellationToken cancellation)
    {
        (_kernel, _scan, _signs, _penalty) = (kernel, SmoScan.Create(diagonal, width), signs, penalty);
        _weights = new double[kernel.Count];
        signs.CopyTo(_scan.Residuals, 0);
        for (int example = 0; example < kernel.Count; example++)
        {
            SetWeight(example, 0);
        }

        (int rising, float violation) = _scan.Move(0, _scan.Diagonal, _scan.Diagonal);
        for (long steps = (long)MostSteps * kernel.Count; steps > 0 && violation >= Tolerance; steps--)
        {
            cancellation.ThrowIfCancellationRequested();
            (rising, violation) = Step(rising);
        }

        Bias = FindBias();
    }

    /// <summary>Each example's weight. Those that are not 0 mark the support vectors.</summary>
    public ReadOnlySpan<double> Weights => _weights;

    public double Bias { get; }

    /// <summary>The decision value of an example, whether or not it took part.</summary>
    public float Score(int example) => _signs[example] - _scan.Residuals[example] + (float)Bias;

    private double Highest(int example) => _signs[example] > 0 ? _penalty : 0;

    private double Lowest(int example) => _signs[example] < 0 ? -_penalty : 0;

    private (int Rising, float Violation) Step(int rising)
    {
        ReadOnlySpan<float> row = _kernel.PaddedRow(rising);
        int falling = _scan.BestPartner(rising, row);
        float curvature = Math.Max(_scan.Diagonal[rising] + _scan.Diagonal[falling] - (2 * row[falling]), SmoScan.LeastCurvature);
        (double headroom, double legroom) = (Highest(rising) - _weights[rising], _weights[falling] - Lowest(falling));
        double step = Math.Min((_scan.Residuals[rising] - _scan.Residuals[falling]) / curvature, Math.Min(headroom, legroom));
        SetWeight(rising, step == headroom ? Highest(rising) : _weights[rising] + step);
        SetWeight(falling, step == legroom ? Lowest(falling) : _weights[falling] - step);
        return _scan.Move((float)step, row, _kernel.PaddedRow(falling));
    }

    private void SetWeight(int example, double weight)
    {
        _weights[example] = weight;
        _scan.RiseMask[example] = weight < Highest(example) ? 0 : float.NegativeInfinity;
        _scan.FallMask[example] = weight > Lowest(example) ? 0 : float.PositiveInfinity;
    }

    // Examples strictly within their bounds lie on the margin. Without any, the bias is only confined to an interval.
    private double FindBias()
    {
        (double sum, int free, double lower, double upper) = (0, 0, double.NegativeInfinity, double.PositiveInfinity);
        for (int example = 0; example < _weights.Length; example++)
        {
            lower = Math.Max(lower, _scan.Residuals[example] + _scan.RiseMask[example]);
            upper = Math.Min(upper, _scan.Residuals[example] + _scan.FallMask[example]);
            if (_scan.RiseMask[example] == 0 && _scan.FallMask[example] == 0)
            {
                (sum, free) = (sum + _scan.Residuals[example], free + 1);
            }
        }

        return free > 0 ? sum / free : (lower + upper) / 2;
    }
}
