namespace Wsd.Extensions.Tasks.Shells;

/// <summary>The families of shells whose quoting is known.</summary>
internal enum Dialect
{
    Unknown,
    Posix,
    Fish,
    PowerShell,
    Cmd,
}
