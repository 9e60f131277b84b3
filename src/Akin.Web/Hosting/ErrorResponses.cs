using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;

namespace Akin.Web;

/// <summary>Gives every failure a status and a cause in words, as the problem details of RFC 9457.</summary>
internal sealed class ErrorResponses(Action<string> note)
{
    /// <summary>Without the file's folder, which is no business of a client.</summary>
    public static string Describe(InputException input) => $"{Path.GetFileName(input.File)}: {input.Cause}";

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
            case BadHttpRequestException { InnerException: JsonException json } bad:
                return (bad.StatusCode, $"The body is not as described. {json.Message}");
            case BadHttpRequestException bad:
                return (bad.StatusCode, bad.Message);
            case InputException input:
                return (StatusCodes.Status422UnprocessableEntity, Describe(input));

            // The library refuses a place or a text with this very type. Its subtypes, such as a bad index, are faults of Akin's.
            case ArgumentException wrong when wrong.GetType() == typeof(ArgumentException):
                return (StatusCodes.Status400BadRequest, wrong.Message);
            default:
                note($"A request failed. {failure.GetType().Name}: {failure.GetBaseException().Message}");
                return (StatusCodes.Status500InternalServerError, "Akin failed, not the request. Its terminal says more.");
        }
    }
}
