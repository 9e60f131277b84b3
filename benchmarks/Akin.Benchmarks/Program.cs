using Akin.Benchmarks;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

Action? measurement = args switch
{
    ["--plot", "simulation"] => Plots.DrawSimulation,
    ["--plot", "learning-curve"] => Plots.DrawLearningCurve,
    ["--prefilter-loss"] => () => PrefilterLoss.Print(fast: false),
    ["--prefilter-loss", "--fast"] => () => PrefilterLoss.Print(fast: true),
    ["--lines"] => LineCoverage.Print,
    ["--marks"] => () => Marks.Print(fast: false),
    ["--marks", "--fast"] => () => Marks.Print(fast: true),
    ["--make-million", string index] => () => MillionWords.Make(index, fast: false),
    ["--make-million", string index, "--fast"] => () => MillionWords.Make(index, fast: true),
    ["--search-million", string index] => () => MillionWords.Search(index),
    _ => null,
};
if (measurement is not null)
{
    measurement();
    return 0;
}

// In process, so that Akin and its peers share one run and no project is generated.
Job job = Job.Default
    .WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(30), logOutput: false))
    .WithIterationTime(TimeInterval.FromMilliseconds(Workload.IsQuick ? 100 : 300))
    .WithWarmupCount(Workload.IsQuick ? 1 : 2)
    .WithIterationCount(Workload.IsQuick ? 3 : 5);
ManualConfig config = DefaultConfig.Instance
    .AddJob(job)
    .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory)
    .WithSummaryStyle(SummaryStyle.Default.WithRatioStyle(RatioStyle.Trend));

IEnumerable<Summary> summaries =
    BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run([.. args.Where(a => a != Workload.QuickFlag)], config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
