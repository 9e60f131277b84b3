namespace Akin.Web;

/// <summary>A request that gets an error status, and why.</summary>
internal sealed class Refusal(int status, string cause) : Exception(cause)
{
    public int Status => status;

    public static Refusal Missing(string what) => new(StatusCodes.Status404NotFound, $"There is no {what}.");

    public static Refusal Forbidden(string cause) => new(StatusCodes.Status403Forbidden, cause);

    public static Refusal Malformed(string cause) => new(StatusCodes.Status400BadRequest, cause);
}
