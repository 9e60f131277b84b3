namespace Akin.Cluster;

/// <summary>The cluster cannot do the work. The message is for the user.</summary>
internal sealed class ClusterException(string message, Exception? inner = null) : IOException(message, inner);
