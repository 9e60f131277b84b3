using Xunit.Sdk;
using Xunit.v3;

// Many tests wait for a time-out or for another process. Each has its own Redis, so any of them can overlap.
[assembly: Parallelization(Mode = ParallelMode.All, MaxThreads = 4)]
