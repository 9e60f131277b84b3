using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;

namespace Akin.Web;

/// <summary>Gives every failure a status and a cause in words, as the problem details of RFC 9457.</summary>
internal sealed class Faults(Action<string> note)
{
    public async Task ExplainAsync(HttpContext context, RequestDelegate next)
    {
        (int Status, string Cause)? fault;
        try
        {
            await next(context);
            int status = context.Response.StatusCode;
            fault = status >= 400
                ? (status, $"{ReasonPhrases.GetReasonPhrase(status)}. The routes are at /openapi/v1.json.")
                : null;
        }
        catch (Exception failure) when (!context.RequestAborted.IsCancellationRequested)
        {
            fault = Explain(failure);
        }

        if (fault is var (code, cause) && !context.Response.HasStarted)
        {
            await Results.Problem(cause, statusCode: code).ExecuteAsync(context);
        }
    }

    private (int, string) Explain(Exception failure)
    {
        switch (failure)
        {
            case Refusal refusal:
                return (refusal.Status, refusal.Message);
            case BadHttpRequestException bad:
                return (bad.StatusCode, bad.InnerException is JsonException json
                    ? $"The body is not as described. {json.Message}"
                    : bad.Message);
            case InputException input:
                return (StatusCodes.Status422UnprocessableEntity, $"{Path.GetFileName(input.File)}: {input.Cause}");
            case ArgumentException wrong:
                return (StatusCodes.Status400BadRequest, wrong.Message);
            default:
                note($"A request failed. {failure.GetType().Name}: {failure.GetBaseException().Message}");
                return (StatusCodes.Status500InternalServerError, "The request failed through no fault of its own. The terminal says more.");
        }
    }
}
