using System.Runtime.CompilerServices;
using Akin;

// Programs compiled against version 0.1 look for these types in this assembly.
[assembly: TypeForwardedTo(typeof(WorkOptions))]
[assembly: TypeForwardedTo(typeof(WorkProgress))]
