namespace Akin.Spotting.Storage;

/// <summary>A file's length and date, which also tell of writes by other programs.</summary>
internal readonly record struct FileStamp(long Length, DateTime Modified);

/// <summary>Differs after every write, and when another file has taken the index's place.</summary>
/// <param name="Revision">Akin's own count of writes.</param>
/// <param name="Stamp">Taken before the file was opened, so that old rows never get the stamp of a newer file.</param>
internal readonly record struct IndexVersion(long Revision, FileStamp Stamp);
