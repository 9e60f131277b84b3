using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Akin.Web;

namespace Akin.Cli;

internal sealed class ServeCommand : AkinCommand
{
    // The same from run to run, so that bookmarks hold.
    private const int UsualPort = 7420;

    private const string TokenVariable = "AKIN_TOKEN";
    private const int ShortestToken = 16;

    private readonly Argument<string[]> _files = new("INDEX_OR_MODEL")
    {
        Description = "Files from akin index and akin train. Without any, the demo is served.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<int> _port = Flags.Count(
        "--port",
        $"{UsualPort} by default, or another if that is taken. 0 takes any free one.",
        least: 0,
        most: IPEndPoint.MaxPort);

    private readonly Option<IPAddress> _listen = Flags.Listen(
        $"Beyond loopback, every request needs an access token: that in {TokenVariable}, or else a new one that is printed.");

    private readonly Option<string?> _publicUrl = new("--public-url")
    {
        Description =
            "The address at which users reach the workbench, if that has a host name or passes a proxy. Needs the token too.",
        HelpName = "URL",
    };

    private readonly Option<string[]> _viewers = new("--allow-origin")
    {
        Description = "Let a IIIF viewer on this site read the books. May be given several times.",
        HelpName = "URL",
    };

    private readonly Option<int> _maxUpload =
        Flags.Count("--max-upload", "Larger uploads are refused, in megabytes.", WorkbenchSettings.DefaultUploadMegabytes);

    private readonly ImageFlags _work;

    public ServeCommand()
        : base("serve", "Search books and classify images in the browser, and see why.", "akin serve book.akin leaves.akin")
    {
        Add(_files);
        Array.ForEach<Option>([_port, _listen, _publicUrl, _viewers, _maxUpload], Add);
        _work = new ImageFlags(this);
    }

    protected override void Run(Invocation call)
    {
        (WorkbenchSettings settings, string[] files) = (ReadSettings(call), call.Get(_files));
        if (files.Length == 0)
        {
            call.Terminal.Note(
                "Making the demo, which is gone once you stop. To keep one, run `akin demo --out DIR` and serve its files.");
        }

        using Demo? demo = files.Length == 0 ? new Demo(null, seed: 0, _work.Read(call)) : null;
        using var served = new OpenFiles();
        demo?.AddTo(served);
        Array.ForEach(files, path => served.Add(path));
        ServeAsync(call, served, settings).GetAwaiter().GetResult();
    }

    private static Uri WebAddress(Option option, string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? address)
            && address is { Scheme: "http" or "https", Query: "", Fragment: "" }
            ? address
            : throw new UsageException($"{option.Name} takes an address such as https://library.example, not '{text}'.");

    private WorkbenchSettings ReadSettings(Invocation call)
    {
        string? token = Environment.GetEnvironmentVariable(TokenVariable);
        if (token?.Length < ShortestToken)
        {
            throw new UsageException($"{TokenVariable} needs at least {ShortestToken} characters.");
        }

        WorkOptions work = _work.Read(call);
        bool isPrivate = IPAddress.IsLoopback(call.Get(_listen)) && !call.Has(_publicUrl);
        return new WorkbenchSettings
        {
            Listen = call.Get(_listen),
            Port = call.Has(_port) ? call.Get(_port) : UsualPort,
            Token = token ?? (isPrivate ? null : RandomNumberGenerator.GetHexString(2 * ShortestToken, lowercase: true)),
            PublicUrl = call.Get(_publicUrl) is { } url ? WebAddress(_publicUrl, url) : null,
            Viewers = Array.ConvertAll(call.Get(_viewers), viewer => WebAddress(_viewers, viewer)),
            MaxUploadMegabytes = call.Get(_maxUpload),
            MaxMegapixels = work.MaxMegapixels,
            Threads = work.Threads,
            Note = call.Terminal.Note,
        };
    }

    private async Task ServeAsync(Invocation call, OpenFiles served, WorkbenchSettings settings)
    {
        await using Workbench workbench = await StartAsync(served, settings, mayMove: !call.Has(_port));
        bool isEverywhere = settings.Listen.Equals(IPAddress.Any) || settings.Listen.Equals(IPAddress.IPv6Any);
        Uri root = settings.PublicUrl
            ?? (isEverywhere ? new UriBuilder(workbench.Address) { Host = "localhost" }.Uri : workbench.Address);
        string address =
            $"{root.AbsoluteUri.TrimEnd('/')}/{(settings.Token is null ? "" : $"?token={Uri.EscapeDataString(settings.Token)}")}";
        if (call.WantsJson)
        {
            call.Terminal.PrintJson(new { address, workbench.Address.Port, settings.Token });
        }
        else
        {
            call.Terminal.Print(address);
        }

        call.Terminal.Flush();
        call.Terminal.Note("Open that address in a browser. Press Ctrl+C to stop.");
        await Task.Delay(Timeout.Infinite, call.Cancellation);
    }

    private static async Task<Workbench> StartAsync(OpenFiles served, WorkbenchSettings settings, bool mayMove)
    {
        try
        {
            return await Workbench.StartAsync(served, settings);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            return mayMove
                ? await StartAsync(served, settings with { Port = 0 }, mayMove: false)
                : throw new IOException(
                    $"Cannot listen on {settings.Listen}, port {settings.Port}: {failure.GetBaseException().Message}.", failure);
        }
    }
}
