using System.Numerics.Tensors;

namespace Akin.Learning;

/// <summary>A one-versus-rest SVM over a precomputed kernel. Immutable.</summary>
internal sealed class SupportVectorMachine
{
    private readonly Machine[] _machines;

    private SupportVectorMachine(SvmSettings settings, Machine[] machines) => (Settings, _machines) = (settings, machines);

    public SvmSettings Settings { get; }

    /// <param name="values">Distances or a kernel, as the settings say. Distances are turned into the kernel in place.</param>
    /// <param name="classes">Each example's class. They are numbered from 0 without gaps, and there are at least two.</param>
    /// <param name="settings">Usually from <see cref="SvmTuning"/>.</param>
    /// <param name="options">Progress counts classes.</param>
    public static SupportVectorMachine Train(
        KernelMatrix values, int[] classes, SvmSettings settings, BatchOptions? options = null)
    {
        values.Apply((_, row) => settings.ToKernel(row));

        // A distance from itself is 0, which spares a cache the work of every row.
        float[] diagonal = settings.Gamma is null ? Diagonal(values) : [.. Enumerable.Repeat(1f, values.Count)];
        return new(settings, [.. Batch.Map(Enumerable.Range(0, classes.Max() + 1), AgainstAll, options)]);

        Machine AgainstAll(int positive)
        {
            float[] signs = Array.ConvertAll(classes, each => each == positive ? 1f : -1f);
            var solved = new Smo(values, diagonal, signs, settings.Penalty, Lanes.Widest, options?.CancellationToken ?? default);
            int[] support = [.. Enumerable.Range(0, classes.Length).Where(example => solved.Weights[example] != 0)];
            return new Machine((float)solved.Bias, support, Array.ConvertAll(support, example => (float)solved.Weights[example]));
        }
    }

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The values make no machine for so many examples.</exception>
    public static SupportVectorMachine Read(BinaryReader reader, int classes, int examples)
    {
        double Amount() =>
            reader.ReadDouble() is >= 0 and <= float.MaxValue and double value ? value : throw new InvalidDataException();
        float Weight() => reader.ReadSingle() is float value && float.IsFinite(value) ? value : throw new InvalidDataException();
        int Below(int limit) =>
            reader.ReadInt32() is >= 0 and int value && value < limit ? value : throw new InvalidDataException();

        double? gamma = Amount() is > 0 and double given ? given : null;
        var settings = new SvmSettings(gamma, Penalty: Amount(), Sharpness: Amount(), Smoothing: Math.Min(1, Amount()));
        var machines = new Machine[classes];
        foreach (ref Machine machine in machines.AsSpan())
        {
            (float bias, int count) = (Weight(), Below(examples + 1));
            machine = new Machine(bias, new int[count], new float[count]);
            for (int i = 0; i < count; i++)
            {
                (machine.Support[i], machine.Weights[i]) = (Below(examples), Weight());
            }
        }

        return new SupportVectorMachine(settings, machines);
    }

    public static float[] Diagonal(KernelMatrix kernel) => [.. Enumerable.Range(0, kernel.Count).Select(i => kernel[i][i])];

    /// <summary>Each class's decision value, given the distances or the kernel between a query and every example.</summary>
    public float[] Scores(ReadOnlySpan<float> values)
    {
        float[] kernel = [.. values];
        Settings.ToKernel(kernel);
        return Array.ConvertAll(_machines, machine => machine.Score(kernel));
    }

    /// <summary>The class with the highest score, and the estimated chance that it is right.</summary>
    public (int Class, double Confidence) Decide(ReadOnlySpan<float> values)
    {
        float[] scores = Scores(values);
        int best = TensorPrimitives.IndexOfMax(scores);
        return (best, double.Lerp(
            Softmax.Probabilities(scores, Settings.Sharpness)[best], 1.0 / scores.Length, Settings.Smoothing));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Settings.Gamma ?? 0);
        writer.Write(Settings.Penalty);
        writer.Write(Settings.Sharpness);
        writer.Write(Settings.Smoothing);
        foreach (Machine machine in _machines)
        {
            writer.Write(machine.Bias);
            writer.Write(machine.Support.Length);
            foreach ((int example, float weight) in machine.Support.Zip(machine.Weights))
            {
                writer.Write(example);
                writer.Write(weight);
            }
        }
    }

    private sealed record Machine(float Bias, int[] Support, float[] Weights)
    {
        public float Score(float[] kernel)
        {
            double score = Bias;
            for (int i = 0; i < Support.Length; i++)
            {
                score += (double)Weights[i] * kernel[Support[i]];
            }

            return (float)Math.Clamp(score, float.MinValue, float.MaxValue);
        }
    }
}
