using Akin.Files;
using Microsoft.AspNetCore.Http.Features;

namespace Akin.Web;

/// <summary>An image in the body of a request. It waits on disk, so that many large ones take no memory.</summary>
internal sealed class Upload(IHttpContextAccessor current, WorkbenchSettings settings, WorkLimiter limiter)
{
    public const string MediaType = "application/octet-stream";

    /// <summary>Receives the image, and then does some work on it, which may open it once.</summary>
    public async Task<T> UseAsync<T>(string? name, Func<InputSource, WorkOptions, T> use)
    {
        HttpContext context = current.HttpContext!;
        name = string.IsNullOrEmpty(name) ? "upload" : name;
        if (context.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) is true)
        {
            throw new Refusal(StatusCodes.Status415UnsupportedMediaType, "Send the image itself as the body, and not a form.");
        }

        long limit = settings.MaxUploadMegabytes * 1_000_000L;
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        await using FileStream file = InputFile.Temporary();
        try
        {
            await context.Request.Body.CopyToAsync(file, context.RequestAborted);
        }
        catch (BadHttpRequestException failure) when (failure.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            string cause = $"The file is over the limit of {settings.MaxUploadMegabytes} MB. Raise it with --max-upload.";
            throw new Refusal(failure.StatusCode, $"{name}: {cause}");
        }

        file.Position = 0;
        try
        {
            return await limiter.RunAsync(work => use(new InputSource(name, () => file), work), context.RequestAborted);
        }
        catch (InputException fault) when (fault.File == name)
        {
            // Unlike a path on the server, the sender's own name for the image may be told in full.
            throw new Refusal(StatusCodes.Status422UnprocessableEntity, fault.Message);
        }
    }
}
