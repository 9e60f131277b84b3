using System.Runtime.InteropServices;
using Akin.Cli;

// Work stops between two items and then tidies up. A single huge pair does not, so it gets only this long.
TimeSpan grace = TimeSpan.FromSeconds(2);

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return (int)App.Run(args, Terminal.OfThisProcess(), stop.Token);

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
    new Thread(() =>
    {
        Thread.Sleep(grace);
        Environment.Exit((int)ExitStatus.Interrupted);
    })
    { IsBackground = true }.Start();
}
