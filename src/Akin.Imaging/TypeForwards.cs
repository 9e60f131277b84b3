using System.Runtime.CompilerServices;
using Akin;

// Programs compiled against version 0.1 look for these types in this assembly.
#pragma warning disable RS0041 // The compiler's own members of a record struct carry no nullable annotations.
[assembly: TypeForwardedTo(typeof(WorkOptions))]
[assembly: TypeForwardedTo(typeof(WorkProgress))]
