using System.Reflection;
using Microsoft.AspNetCore.StaticFiles;

namespace Akin.Web;

/// <summary>The page, its scripts and its style, from inside the assembly.</summary>
internal static class Site
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        (Assembly assembly, var types) = (typeof(Site).Assembly, new FileExtensionContentTypeProvider());
        foreach (string name in assembly.GetManifestResourceNames())
        {
            string type = $"{types.Mappings[Path.GetExtension(name)]}; charset=utf-8";
            IResult Send() => Results.Stream(assembly.GetManifestResourceStream(name)!, type);
            routes.MapGet(name == "index.html" ? "/" : $"/site/{name}", Send).ExcludeFromDescription();
        }
    }
}
