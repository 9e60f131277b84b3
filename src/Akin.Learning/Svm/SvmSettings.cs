using System.Numerics.Tensors;

namespace Akin.Learning;

/// <summary>What cross-validation chooses for a <see cref="SupportVectorMachine"/>.</summary>
/// <param name="Gamma">The kernel is exp(-γ · distance). Null where the values are a kernel already.</param>
/// <param name="Penalty">C, the price of a unit of margin violation.</param>
/// <param name="Sharpness">Turns scores into probabilities: see <see cref="Softmax"/>.</param>
/// <param name="Smoothing">The probability that is spread evenly over all classes, whatever the scores.</param>
/// <remarks>The defaults serve a training set too small to fit anything. Fitted sharpnesses mostly lie from 4 to 10.</remarks>
internal sealed record SvmSettings(double? Gamma, double Penalty, double Sharpness = 6, double Smoothing = 0.1)
{
    public void ToKernel(Span<float> values)
    {
        if (Gamma is double gamma)
        {
            TensorPrimitives.Multiply(values, (float)-gamma, values);
            TensorPrimitives.Exp<float>(values, values);
        }
    }
}
