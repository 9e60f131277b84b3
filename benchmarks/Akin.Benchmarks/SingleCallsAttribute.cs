using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;

namespace Akin.Benchmarks;

/// <summary>For a class whose peer takes many seconds: a few single calls, with no pilot. Its set-up must warm the JIT.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SingleCallsAttribute(int calls)
    : JobMutatorConfigBaseAttribute(
        Job.Default.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(0).WithIterationCount(calls));
