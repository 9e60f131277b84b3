using System.Net;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Akin.Web;

/// <summary>A running server of some indexes and models.</summary>
internal sealed class Workbench : IAsyncDisposable
{
    // Bytes. A search's address holds its marks, and the largest body but an image is a book's worth of lessons.
    private const int LongestAddress = 1 << 16;
    private const int LargestBody = 16 << 20;

    private readonly WebApplication _app;

    private Workbench(WebApplication app) => _app = app;

    /// <summary>Where it listens.</summary>
    public Uri Address => new(_app.Urls.First());

    /// <exception cref="IOException">The port is taken.</exception>
    public static async Task<Workbench> StartAsync(OpenFiles served, WorkbenchSettings settings)
    {
        if (!IPAddress.IsLoopback(settings.Listen) && settings.Token is null)
        {
            throw new ArgumentException("Listening beyond loopback needs an access token.");
        }

        WebApplication app = Configure(served, settings).Build();
        app.Use(new ErrorResponses(settings.Note).ExplainAsync);
        app.Use(new AccessControl(settings).AdmitAsync);
        app.UseRouting();
        app.MapOpenApi();
        Site.Map(app);
        FileRoutes.Map(app);
        BookRoutes.Map(app);
        ModelRoutes.Map(app);
        IiifRoutes.Map(app);
        try
        {
            await app.StartAsync();
            app.Services.GetRequiredService<BackgroundLearners>().Resume();
            return new Workbench(app);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.Services.GetRequiredService<BackgroundLearners>().StopAsync();
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    // The empty builder reads no settings from files or the environment, which could widen where it listens.
    private static WebApplicationBuilder Configure(OpenFiles served, WorkbenchSettings settings)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(settings.Listen, settings.Port);
            kestrel.AddServerHeader = false;
            (kestrel.Limits.MaxRequestLineSize, kestrel.Limits.MaxRequestBodySize) = (LongestAddress, LargestBody);
        });
        builder.Services
            .AddSingleton(served).AddSingleton(settings).AddSingleton<WorkLimiter>().AddSingleton<PageCache>()
            .AddSingleton<BackgroundLearners>().AddHttpContextAccessor().AddScoped<Upload>()
            .AddSingleton<IHostLifetime, OwnersLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
            {
                json.SerializerOptions.RespectNullableAnnotations = true;
                json.SerializerOptions.RespectRequiredConstructorParameters = true;
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            })
            .AddRouting()
            .AddOpenApi(api => api.AddDocumentTransformer((document, _, _) =>
            {
                document.Info = new() { Title = "Akin", Version = "1", Description = "Searches books and classifies images." };
                document.Servers = settings.PublicUrl is { } url ? [new() { Url = url.AbsoluteUri }] : document.Servers;
                return Task.CompletedTask;
            }));
        return builder;
    }

    /// <summary>Leaves signals to whoever started the workbench.</summary>
    private sealed class OwnersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
