using System.ComponentModel;
using System.IO.Pipes;
using Akin.Files;
using Microsoft.Win32.SafeHandles;

namespace Akin.Cli;

/// <summary>The console's stream hides that a pipe was closed, so <c>akin matrix | head</c> would compute every row.</summary>
internal static class StandardOutput
{
    private const int Descriptor = 1;
    private const int BrokenPipe = 32;

    public static Stream Open()
    {
        try
        {
            return OperatingSystem.IsWindows() || !Console.IsOutputRedirected
                ? Console.OpenStandardOutput()
                : new AnonymousPipeClientStream(PipeDirection.Out, new SafePipeHandle(Descriptor, ownsHandle: false));
        }
        catch (IOException)
        {
            // It is a file.
            return new OutputStream(Console.OpenStandardOutput(), "Standard output");
        }
    }

    public static bool IsClosed(Exception failure) =>
        failure is IOException { InnerException: Win32Exception { NativeErrorCode: BrokenPipe } };
}
