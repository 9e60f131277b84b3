using CsCheck;

namespace Akin.Testing;

internal static class Property
{
    /// <summary>
    /// Checks a property on the same cases in every run; CsCheck's own seed fixes only the first. A failure names
    /// its case, and is then shrunk by CsCheck.
    /// </summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> assertion, int count = 200)
    {
        for (uint stream = 1; stream <= count; stream++)
        {
            string seed = new PCG(stream, 0x9E3779B97F4A7C15 * stream).ToString();
            try
            {
                assertion(cases.Generate(PCG.Parse(seed), null, out _));
            }
            catch (Exception)
            {
                cases.Sample(assertion, seed: seed, iter: count, threads: 1);
                throw;
            }
        }
    }
}
